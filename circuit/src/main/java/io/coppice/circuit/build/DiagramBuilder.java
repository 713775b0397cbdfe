package io.coppice.circuit.build;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.internal.build.BddAlgebra;
import io.coppice.circuit.internal.build.BuildRun;
import io.coppice.circuit.internal.build.CheckpointKeeper;
import io.coppice.circuit.internal.build.InputVariables;
import io.coppice.circuit.internal.build.WatchedBuild;
import io.coppice.circuit.internal.gates.Cones;
import io.coppice.circuit.internal.order.LastSearch;
import io.coppice.spi.Core;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds the functions of a netlist's signals. Gates are built as written, large ones several in one pass, but the clauses of a formula are first simplified and grouped along the order. Each is
 * released after its last use, and independent ones are built on all the manager's threads. Immutable, and safe for any
 * number of threads.
 *
 * <p>The {@link io.coppice.api.Limits} of the calling thread hold for the whole build. A build that fails leaves no
 * handle open.
 */
public final class DiagramBuilder {
    private final Netlist netlist;
    private final InputVariables inputs;
    private final Progress progress;
    private final CheckpointKeeper checkpoints;

    /** Null unless builds search for an order. */
    private final @Nullable InitialOrder searchStart;

    private DiagramBuilder(BddManager manager, Netlist netlist, int[] variables) {
        this(netlist, new InputVariables(manager, variables), Progress.NONE, CheckpointKeeper.IDLE, null);
    }

    private DiagramBuilder(
            Netlist netlist,
            InputVariables inputs,
            Progress progress,
            CheckpointKeeper checkpoints,
            @Nullable InitialOrder searchStart) {
        this.searchStart = searchStart;
        this.netlist = netlist;
        this.inputs = inputs;
        this.progress = progress;
        this.checkpoints = checkpoints;
    }

    /** Returns a builder that matches inputs to variables by name, and makes the missing ones in the declared order. */
    public static DiagramBuilder of(BddManager manager, Netlist netlist) {
        int[] variables = Core.of(manager)
                .names()
                .declareAll(netlist.combinationalInputs().toArray(new String[0]));
        return new DiagramBuilder(manager, netlist, variables);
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
        return new DiagramBuilder(manager, netlist, own);
    }

    /** Returns this builder, reporting the gates that it has built, or the clauses of a formula. */
    public DiagramBuilder withProgress(Progress listener) {
        return new DiagramBuilder(
                netlist, inputs, Objects.requireNonNull(listener, "listener"), checkpoints, searchStart);
    }

    /**
     * Returns this builder, for one build that starts from the gates that an earlier run of it has left, and shows its
     * own as they are built.
     */
    public DiagramBuilder withCheckpoints(Checkpoints keeper) {
        return new DiagramBuilder(netlist, inputs, progress, CheckpointKeeper.of(keeper), searchStart);
    }

    /** As {@link #withOrderSearch(InitialOrder)}, from {@link InitialOrder#AUTOMATIC}. */
    public DiagramBuilder withOrderSearch() {
        return withOrderSearch(InitialOrder.AUTOMATIC);
    }

    /**
     * Returns this builder, whose builds choose the manager's order as the command does. They sift where that pays, and keep
     * to an order that they could start from where it does not.
     *
     * <p>A build may start again in another order, and its progress then starts again too. Each start {@linkplain #arrange
     * arranges} the inputs, so it fails if the order is pinned or that would break up a group, and the manager's other
     * diagrams have to follow. The search takes the place of automatic reordering while it runs, so a manager has room for
     * one at a time.
     */
    public DiagramBuilder withOrderSearch(InitialOrder start) {
        return new DiagramBuilder(netlist, inputs, progress, checkpoints, Objects.requireNonNull(start, "start"));
    }

    /**
     * Moves inputs to the top of the manager's order, and returns this builder. Other variables follow as they stood.
     *
     * @param order indexes of distinct combinational inputs, from the top down, as {@link InitialOrder} gives them
     */
    public DiagramBuilder arrange(int... order) {
        inputs.arrange(order);
        return this;
    }

    /** As {@link #shrink(List, Duration, OrderMove...)}, with no bound on the time. */
    public void shrink(List<Bdd> functions, OrderMove... moves) {
        shrink(functions, ChronoUnit.FOREVER.getDuration(), moves);
    }

    /**
     * Looks for a smaller order for functions that are built, as {@code coppice build} does at its end: by {@link
     * io.coppice.api.ReorderMethod#AFFORDABLE}, and by moves. The search is left out where it could not pay, as for millions of nodes that
     * were built without sifting.
     *
     * @param maxTime the time after which it settles for what it has found
     */
    public void shrink(List<Bdd> functions, Duration maxTime, OrderMove... moves) {
        LastSearch.run(manager(), functions, maxTime, List.of(moves));
    }

    /** Returns the indexes of all combinational inputs, from the top down in the manager's current order. */
    public int[] currentOrder() {
        return inputs.currentOrder();
    }

    /** Returns the manager that the functions are built in. */
    public BddManager manager() {
        return inputs.manager();
    }

    /** Returns the netlist. */
    public Netlist netlist() {
        return netlist;
    }

    /** Returns the variable of each of the netlist's combinational inputs. */
    public int[] variables() {
        return inputs.toArray();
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
        if (searchStart == null) {
            return BuildRun.collect(new BddAlgebra(manager()), consumer -> buildEach(literals, consumer));
        }
        try (WatchedBuild build = new WatchedBuild(netlist, inputs, literals, progress, checkpoints)) {
            return build.race(searchStart);
        }
    }

    /**
     * Hands over the function of each literal, with its index, as soon as it is built. The consumer owns the handle. It
     * is called from several threads at once, and can end the build by throwing. A build that searches for an order hands
     * nothing over before its end.
     */
    public void buildEach(int[] literals, ObjIntConsumer<Bdd> consumer) {
        if (searchStart != null) {
            Deque<Bdd> functions = new ArrayDeque<>(build(literals));
            try {
                for (int i = 0; i < literals.length; i++) {
                    consumer.accept(functions.pop(), i);
                }
            } finally {
                functions.forEach(Bdd::close);
            }
            return;
        }
        try (WatchedBuild build = new WatchedBuild(netlist, inputs, literals, progress, checkpoints)) {
            build.buildEach(consumer);
        }
    }
}
