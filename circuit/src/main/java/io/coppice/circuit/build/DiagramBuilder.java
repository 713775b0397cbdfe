package io.coppice.circuit.build;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.internal.EdgeAccess;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.internal.build.BddAlgebra;
import io.coppice.circuit.internal.build.BuildRun;
import io.coppice.circuit.internal.build.CheckpointKeeper;
import io.coppice.circuit.internal.build.Fingerprint;
import io.coppice.circuit.internal.build.Plan;
import io.coppice.circuit.internal.build.WorkState;
import io.coppice.circuit.internal.gates.Cones;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;

/**
 * Builds the functions of a netlist's signals. Gates are built as written, large ones several in one pass. Each is
 * released after its last use, and independent ones are built on all the manager's threads. Immutable, and safe for any
 * number of threads.
 *
 * <p>The {@link io.coppice.api.Limits} of the calling thread hold for the whole build. A build that fails leaves no
 * handle open.
 */
public final class DiagramBuilder {
    private final BddManager manager;
    private final Netlist netlist;
    private final int[] variables;
    private final Progress progress;
    private final CheckpointKeeper checkpoints;

    private DiagramBuilder(
            BddManager manager, Netlist netlist, int[] variables, Progress progress, CheckpointKeeper checkpoints) {
        this.manager = manager;
        this.netlist = netlist;
        this.variables = variables;
        this.progress = progress;
        this.checkpoints = checkpoints;
    }

    /** Returns a builder that matches inputs to variables by name, and makes the missing ones in the declared order. */
    public static DiagramBuilder of(BddManager manager, Netlist netlist) {
        int[] variables = EdgeAccess.get()
                .declareAll(manager, netlist.combinationalInputs().toArray(new String[0]));
        return new DiagramBuilder(manager, netlist, variables, Progress.NONE, CheckpointKeeper.IDLE);
    }

    /**
     * Returns a builder in which combinational input {@code i} is the variable {@code variables[i]}. Missing variables are
     * made.
     *
     * @throws IllegalArgumentException unless there is one variable, not negative, for each input and latch
     */
    public static DiagramBuilder of(BddManager manager, Netlist netlist, int[] variables) {
        if (variables.length != netlist.combinationalInputs().size()) {
            throw new IllegalArgumentException(variables.length + " variables for "
                    + netlist.combinationalInputs().size() + " inputs and latches");
        }
        int[] own = variables.clone();
        for (int variable : own) {
            if (variable < 0 || variable >= manager.variableCount()) {
                manager.variable(variable).close();
            }
        }
        return new DiagramBuilder(manager, netlist, own, Progress.NONE, CheckpointKeeper.IDLE);
    }

    /** Returns this builder, reporting the gates that it has built. */
    public DiagramBuilder withProgress(Progress listener) {
        return new DiagramBuilder(
                manager, netlist, variables, Objects.requireNonNull(listener, "listener"), checkpoints);
    }

    /**
     * Returns this builder, for one build that starts from the gates that an earlier run of it has left, and shows its
     * own as they are built. A wide gate is one step, so a CNF has no state in between.
     */
    public DiagramBuilder withCheckpoints(Checkpoints keeper) {
        return new DiagramBuilder(manager, netlist, variables, progress, CheckpointKeeper.of(keeper));
    }

    /**
     * Moves inputs to the top of the manager's order, and returns this builder. Other variables follow as they stood.
     *
     * @param order indexes of distinct combinational inputs, from the top down, as {@link InitialOrder} gives them
     */
    public DiagramBuilder arrange(int... order) {
        manager.order()
                .moveToTop(Arrays.stream(order)
                        .map(input -> variables[input])
                        .distinct()
                        .toArray());
        return this;
    }

    /** Returns the indexes of all combinational inputs, from the top down in the manager's current order. */
    public int[] currentOrder() {
        int[] order = manager.order().toArray();
        int[] inputs = new int[order.length];
        Arrays.fill(inputs, -1);
        for (int input = 0; input < variables.length; input++) {
            inputs[variables[input]] = input;
        }
        return Arrays.stream(order)
                .map(variable -> inputs[variable])
                .filter(input -> input >= 0)
                .toArray();
    }

    /** Returns the manager that the functions are built in. */
    public BddManager manager() {
        return manager;
    }

    /** Returns the netlist. */
    public Netlist netlist() {
        return netlist;
    }

    /** Returns the variable of each of the netlist's combinational inputs. */
    public int[] variables() {
        return variables.clone();
    }

    /** Returns the function of each of the netlist's combinational outputs. */
    public List<Bdd> buildOutputs() {
        return build(netlist.combinationalOutputs());
    }

    /** Returns the function of each port. */
    public List<Bdd> build(List<Port> ports) {
        return build(Cones.literalsOf(ports).toArray());
    }

    /** Returns the function of each literal. */
    public List<Bdd> build(int... literals) {
        return BuildRun.collect(new BddAlgebra(manager), consumer -> buildEach(literals, consumer));
    }

    /**
     * Hands over the function of each literal, with its index, as soon as it is built. The consumer owns the handle. It
     * is called from several threads at once, and can end the build by throwing.
     */
    public void buildEach(int[] literals, ObjIntConsumer<Bdd> consumer) {
        int[] wanted = Plan.checked(netlist, literals);
        WorkState earlier = checkpoints.restore(manager, new Fingerprint("build", netlist, variables, wanted));
        BitSet known = new BitSet();
        earlier.functions().keySet().forEach(signal -> known.set(Integer.parseInt(signal)));
        Plan plan = new Plan(netlist, wanted, checkpoints.saves(), known);
        try (BuildRun<Bdd> run = new BuildRun<>(new BddAlgebra(manager), plan, variables, progress, consumer)) {
            try (earlier) {
                run.adopt(earlier.functions(), Bdd::copy);
            }
            checkpoints.whileWatching(manager, () -> new WorkState(run.state(Bdd::copy), Map.of()), () -> {
                run.run();
                checkpoints.markFinished();
                return run;
            });
        }
    }
}
