package io.coppice.circuit.verify;

import io.coppice.api.BddManager;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.gates.Frame;
import io.coppice.circuit.verify.Correspondence.Pair;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The question whether two circuits compute the same functions. Latches are cut points: their outputs count as inputs,
 * and their next-state functions as outputs. The functions are compared where the constraints hold, and where neither
 * circuit declares a don't-care. Immutable, and safe for any number of threads.
 *
 * {@snippet :
 * EquivalenceResult result = Equivalence.of(golden, revised, Matching.NAME).check(manager, VerifyOptions.defaults());
 * }
 */
public final class Equivalence {
    final Netlist first;
    final Netlist second;
    final Correspondence correspondence;
    final List<Pair> outputs;
    final boolean combinational;
    final boolean usesDontCares;

    private Equivalence(
            Netlist first,
            Netlist second,
            Correspondence correspondence,
            List<Pair> outputs,
            boolean combinational,
            boolean usesDontCares) {
        if (outputs.isEmpty()) {
            throw new IllegalArgumentException("there is no output to compare");
        }
        this.first = first;
        this.second = second;
        this.correspondence = correspondence;
        this.outputs = outputs;
        this.combinational = combinational;
        this.usesDontCares = usesDontCares;
    }

    /**
     * Returns the question for all outputs.
     *
     * @throws InterfaceMismatchException if an input or an output has no partner
     * @throws IllegalArgumentException if the circuits have no output, bad state or latch
     */
    public static Equivalence of(Netlist first, Netlist second, Matching matching) {
        Correspondence correspondence = new Correspondence(first, second, Objects.requireNonNull(matching, "matching"));
        return new Equivalence(first, second, correspondence, correspondence.outputs, false, true);
    }

    /** Returns the question for the logic alone, whatever the constraints, liveness, clocks and initial values are. */
    public Equivalence combinational() {
        return new Equivalence(first, second, correspondence, outputs, true, usesDontCares);
    }

    /** Returns the question with or without the freedom that declared don't-cares give. With it is the default. */
    public Equivalence withDontCares(boolean honoured) {
        return new Equivalence(first, second, correspondence, outputs, combinational, honoured);
    }

    /** Returns whether declared don't-cares exempt some inputs from the comparison. */
    public boolean reliesOnDontCares() {
        return usesDontCares
                && outputs.stream()
                        .anyMatch(pair -> Frame.dontCareOf(first, pair.first()) != Literals.FALSE
                                || Frame.dontCareOf(second, pair.second()) != Literals.FALSE);
    }

    /** Returns whether constraints exempt some inputs from the comparison. */
    public boolean reliesOnConstraints() {
        return !combinational
                && !(first.constraints().isEmpty() && second.constraints().isEmpty());
    }

    /**
     * Returns the question for some outputs of the first circuit only.
     *
     * @throws IllegalArgumentException if a name is that of no output, or there is no name
     */
    public Equivalence forOutputs(Collection<String> names) {
        Set<String> unknown = new HashSet<>(names);
        Set<String> wanted = Set.copyOf(unknown);
        outputs.forEach(pair -> unknown.remove(pair.name()));
        if (!unknown.isEmpty()) {
            throw new IllegalArgumentException(
                    "there is no output named " + Correspondence.listed(List.copyOf(unknown)));
        }
        List<Pair> chosen =
                outputs.stream().filter(pair -> wanted.contains(pair.name())).toList();
        return new Equivalence(first, second, correspondence, chosen, combinational, usesDontCares);
    }

    /**
     * Answers it by sharing what the circuits have in common, by random simulation, and then by a race of the {@linkplain
     * Method methods}. Inputs become the manager's variables of the same names, and its order is changed to suit them.
     * The result is undecided once all methods have reached the memory limit, or at the calling thread's limit on time or nodes.
     *
     * @throws ConflictException if the circuits' constraints, liveness, clocks or fixed initial values conflict
     * @throws IllegalArgumentException if the constraints and don't-cares leave nothing to compare
     * @throws io.coppice.api.CancelledException if the work is cancelled or interrupted
     * @throws IllegalStateException if the order has to change and is pinned
     * @throws java.io.UncheckedIOException if a checkpoint cannot be read, or belongs to other work
     */
    public EquivalenceResult check(BddManager manager, VerifyOptions options) {
        return new Comparison(this, manager, options).run();
    }
}
