package io.coppice.circuit.internal.build;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.build.Progress;
import io.coppice.spi.Core;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Builds in BDDs, with a workspace for each thread. */
public record BddAlgebra(BddManager manager, Supplier<ScopeWorkspace> workspaces, int threads) implements Algebra<Bdd> {
    public BddAlgebra(BddManager manager) {
        this(manager, () -> new ScopeWorkspace(manager), manager.threads());
    }

    /** Hands over the function of each literal, with its index, where combinational input i is variable i. */
    public void buildEach(Netlist netlist, int[] literals, ObjIntConsumer<Bdd> consumer) {
        int[] variables =
                IntStream.range(0, netlist.combinationalInputs().size()).toArray();
        BuildRun.buildEach(this, new Plan(netlist, literals), variables, Progress.NONE, consumer);
    }

    @Override
    public long createdNodes() {
        return Core.of(manager).createdNodes();
    }

    @Override
    public void checkLimits() {
        Core.of(manager).checkLimits();
    }

    @Override
    public Workspace<Bdd> open() {
        return workspaces.get();
    }

    @Override
    public void close(Bdd function) {
        function.close();
    }
}
