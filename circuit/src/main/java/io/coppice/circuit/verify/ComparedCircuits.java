package io.coppice.circuit.verify;

import io.coppice.api.BddManager;
import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.circuit.internal.gates.Simulator;
import io.coppice.circuit.internal.miter.Miter;
import io.coppice.circuit.internal.miter.Obligation;
import io.coppice.circuit.internal.miter.RandomPatterns;
import io.coppice.circuit.internal.sat.Answer;
import io.coppice.circuit.internal.sat.GateSolver;
import io.coppice.circuit.internal.sat.SolverHost;
import io.coppice.spi.Core;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/** The two circuits of an equivalence check: merged into a miter, and side by side for simulation. For one thread. */
final class ComparedCircuits {
    private static final int MIN_ROUNDS = 4;
    private static final int MAX_ROUNDS = 256;

    /** Random simulation evaluates about this many gates, between those bounds. */
    private static final int SIMULATED_GATES = 1 << 19;

    final Miter miter;

    /** By obligation, the literal of the miter that holds where the circuits differ. */
    final int[] differences;

    /** By obligation, the miter's literals for it in the first circuit and in the second. */
    final int[][] sides;

    private final Equivalence question;
    private final List<Obligation> obligations;
    private final BddManager manager;
    private final int inputCount;
    private final Simulator first;
    private final Simulator second;

    /** The literal of the miter that holds where some output is compared; true once that is known to happen. */
    private int anyCare;

    private long simulatedConstraint;

    ComparedCircuits(Equivalence question, List<Obligation> obligations, BddManager manager) {
        this.question = question;
        this.obligations = obligations;
        this.manager = manager;
        this.inputCount = question.first.combinationalInputs().size();
        this.first = new Simulator(question.first);
        this.second = new Simulator(question.second);
        this.differences = new int[obligations.size()];
        this.sides = new int[obligations.size()][];
        this.miter = new Miter(question.first.combinationalInputs(), Core.of(manager)::checkLimits);
        merge();
    }

    private void merge() {
        int[] own = miter.add(question.first, IntStream.range(0, inputCount).toArray());
        int[] other = miter.add(question.second, question.correspondence.partners);
        int ownConstraint = conjunction(own, Obligations.constraintsOf(question.first));
        int otherConstraint = conjunction(other, Obligations.constraintsOf(question.second));
        int constraint = question.combinational ? Literals.TRUE : miter.gates.and(ownConstraint, otherConstraint);
        IntArrayList ignored = new IntArrayList();
        for (int i = 0; i < differences.length; i++) {
            Obligation output = obligations.get(i);
            int care = miter.gates.and(
                    conjunction(own, output.first().care()),
                    conjunction(other, output.second().care()),
                    output.isConstrained() ? constraint : Literals.TRUE);
            int ownValue = conjunction(own, output.first().factors());
            int otherValue = conjunction(other, output.second().factors());
            sides[i] = new int[] {miter.gates.and(ownValue, care), miter.gates.and(otherValue, care)};
            differences[i] = miter.gates.and(miter.gates.xor(ownValue, otherValue), care);
            if (output.kind() == Obligation.Kind.OUTPUT) {
                ignored.addInt(Literals.not(care));
            }
        }
        anyCare = Literals.not(miter.gates.and(ignored.toIntArray()));
    }

    private int conjunction(int[] literalOfSignal, List<Integer> literals) {
        return miter.gates.and(literals.stream()
                .mapToInt(literal -> Gates.translate(literalOfSignal, literal))
                .toArray());
    }

    /** Comparing nothing is no proof. */
    void requireSomethingCompared() {
        if (anyCare != Literals.TRUE) {
            try (SolverHost host = new SolverHost(Core.of(manager))) {
                if (new GateSolver(miter.graph, host).solve(anyCare) == Answer.IMPOSSIBLE) {
                    throw new IllegalArgumentException(
                            "the constraints and don't-cares leave no input on which an output is compared");
                }
            }
        }
    }

    /** Throws a {@link Difference} if random patterns show one. */
    void simulate() {
        long gates = (long) question.first.signalCount() + question.second.signalCount();
        int rounds = Math.clamp(SIMULATED_GATES / gates, MIN_ROUNDS, MAX_ROUNDS);
        RandomPatterns patterns = new RandomPatterns();
        for (int round = 0; round < rounds; round++) {
            Core.of(manager).checkLimits();
            long[] words = patterns.words(round, inputCount);
            simulateBoth(words);
            for (int output = 0; output < obligations.size(); output++) {
                if (obligations.get(output).kind() == Obligation.Kind.OUTPUT && simulatedCare(output) != 0) {
                    anyCare = Literals.TRUE;
                }
                if (simulatedDifference(output) != 0) {
                    throw new Difference(
                            Method.SIMULATION, output, RandomPatterns.firstWhere(simulatedDifference(output), words));
                }
            }
        }
    }

    private void simulateBoth(long[] words) {
        first.simulate(words);
        second.simulate(Arrays.stream(question.correspondence.partners)
                .mapToLong(input -> input == Correspondence.NO_PARTNER ? 0 : words[input])
                .toArray());
        simulatedConstraint = question.combinational
                ? -1
                : Obligation.Side.all(Obligations.constraintsOf(question.first), first)
                        & Obligation.Side.all(Obligations.constraintsOf(question.second), second);
    }

    private long simulatedCare(int index) {
        Obligation output = obligations.get(index);
        return output.first().matters(first)
                & output.second().matters(second)
                & (output.isConstrained() ? simulatedConstraint : -1);
    }

    private long simulatedDifference(int index) {
        Obligation output = obligations.get(index);
        return (output.first().value(first) ^ output.second().value(second)) & simulatedCare(index);
    }

    /** Simulates both circuits as they were given. A difference in anything but an output is a conflict. */
    EquivalenceResult.Counterexample confirm(Difference found) {
        long[] words = new long[inputCount];
        Map<String, Boolean> values = new LinkedHashMap<>();
        for (int input = 0; input < words.length; input++) {
            words[input] = found.inputs.get(input) ? 1 : 0;
            values.put(question.first.combinationalInputs().get(input), found.inputs.get(input));
        }
        simulateBoth(words);
        if ((simulatedDifference(found.obligation) & 1) == 0) {
            throw new AssertionError("simulation does not confirm the counterexample");
        }
        Obligation failed = obligations.get(found.obligation);
        if (failed.kind() != Obligation.Kind.OUTPUT) {
            throw new ConflictException(failed.name());
        }
        return new EquivalenceResult.Counterexample(failed.name(), Collections.unmodifiableMap(values));
    }
}
