package io.coppice.mldd;

import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.build.BuildRun;
import io.coppice.circuit.internal.build.Plan;
import io.coppice.circuit.internal.cnf.ComponentSearch;
import io.coppice.circuit.internal.cnf.Conjuncts;
import io.coppice.circuit.internal.cnf.Simplification;
import io.coppice.spi.Core;
import io.coppice.spi.data.FlatDiagram;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Builds the MLDDs of a netlist's signals, gate by gate and with no BDD on the way. Independent gates are built on all
 * the manager's threads. A formula in conjunctive normal form is compiled from the top down instead, component by component. Immutable, and safe for any number of threads.
 *
 * <p>The {@link io.coppice.api.Limits} of the calling thread hold for the whole build. A build that fails leaves no
 * handle open.
 */
public final class MlddBuilder {
    private final MlddManager manager;

    /** Knows the netlist and its variables. It builds no BDD. */
    private final DiagramBuilder inputs;

    private final Progress progress;

    private MlddBuilder(MlddManager manager, DiagramBuilder inputs, Progress progress) {
        this.manager = manager;
        this.inputs = inputs;
        this.progress = progress;
    }

    /** {@return a builder that matches inputs to variables by name, and makes the missing ones as they are declared} */
    public static MlddBuilder of(MlddManager manager, Netlist netlist) {
        return new MlddBuilder(manager, DiagramBuilder.of(manager.host, netlist), Progress.NONE);
    }

    /** {@return this builder, reporting the gates that it has built} */
    public MlddBuilder withProgress(Progress listener) {
        return new MlddBuilder(manager, inputs, Objects.requireNonNull(listener, "the listener is null"));
    }

    /** This builder for another manager. */
    MlddBuilder on(MlddManager other) {
        return of(other, netlist()).withProgress(progress);
    }

    /**
     * Moves inputs to the top of the manager's order, and returns this builder. Other variables follow as they stood.
     *
     * @param order indexes of distinct combinational inputs, from the top down, as {@link
     *     io.coppice.circuit.build.InitialOrder} gives them
     * @throws IllegalStateException if the manager has made a function
     */
    public MlddBuilder arrange(int... order) {
        inputs.arrange(order);
        return this;
    }

    /** {@return the indexes of all combinational inputs, from the top down} */
    public int[] currentOrder() {
        return inputs.currentOrder();
    }

    /** {@return the manager that the functions are built in} */
    public MlddManager manager() {
        return manager;
    }

    /** {@return the netlist} */
    public Netlist netlist() {
        return inputs.netlist();
    }

    /** {@return the variable of each of the netlist's combinational inputs} */
    public int[] variables() {
        return inputs.variables();
    }

    /** {@return the function of each of the netlist's combinational outputs} */
    public List<Mldd> buildOutputs() {
        return build(netlist().combinationalOutputs());
    }

    /** {@return the function of each port} */
    public List<Mldd> build(List<Port> ports) {
        return build(ports.stream().mapToInt(Port::literal).toArray());
    }

    /** {@return the function of each literal} */
    public List<Mldd> build(int... literals) {
        return build(new MlddAlgebra(manager, false), literals);
    }

    List<Mldd> build(MlddAlgebra algebra, int[] literals) {
        Plan plan = new Plan(netlist(), literals);
        Optional<Conjuncts> formula =
                literals.length == 1 ? Conjuncts.of(netlist(), plan.literals()[0]) : Optional.empty();
        return formula.map(this::compile).orElseGet(() -> BuildRun.build(algebra, plan, variables(), progress));
    }

    private List<Mldd> compile(Conjuncts formula) {
        manager.fixOrder();
        int[] variables = variables();
        int[] order = IntStream.of(currentOrder()).map(input -> 1 + input).toArray();
        BitSet all = new BitSet();
        all.set(1, 1 + order.length);
        Conjuncts simplified = Simplification.of(formula, Core.of(manager.host));
        try (FlatDiagram diagram = ComponentSearch.compile(Core.of(manager.host), simplified, order, all, progress)) {
            return Conversion.rebuild(diagram, manager, input -> Literals.of(variables[input]));
        }
    }
}
