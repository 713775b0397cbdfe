package io.coppice.circuit.internal.miter;

import io.coppice.api.BddManager;
import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.circuit.internal.gates.Logic;
import io.coppice.circuit.internal.gates.SimplifiedGates;
import io.coppice.circuit.internal.gates.Simulator;
import io.coppice.circuit.internal.gates.StableSort;
import io.coppice.spi.Core;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.agrona.collections.Int2IntHashMap;

/**
 * Merges the signals of some logic that are equal. Simulation proposes candidates, which are proved from the inputs up, so
 * that each proof builds on the merges before it. A counterexample becomes 64 more patterns, which split the candidates.
 * For one thread.
 */
public final class Sweeper {
    private static final int RANDOM_ROUNDS = 52;

    /** A proof behind one that has failed gets one part in so many of the budget. */
    private static final int DOUBTFUL_PART = 16;

    /** Counterexamples are kept for later passes up to so many words. */
    private static final int MAX_KEPT_WORDS = 1 << 20;

    private final BddManager manager;
    private final RootObserver observer;
    private final List<long[]> counterexamples = new ArrayList<>();

    private final AtomicLong proved = new AtomicLong();
    private final AtomicLong givenUp = new AtomicLong();

    /** The work obeys the manager's memory limit, and leaves the manager as it is. */
    public Sweeper(BddManager manager, RootObserver observer) {
        this.manager = manager;
        this.observer = observer;
    }

    /**
     * Makes one pass, in which a proof gets so many conflicts, and diagrams in proportion.
     *
     * @param maxWork the rest is only copied once the solver has looked at so many signals, over all its questions
     */
    public Logic pass(Logic source, int conflicts, long maxWork) {
        SimplifiedGates gates = new SimplifiedGates(source.inputs);
        try (CutProver prover = new CutProver(gates.graph, manager, maxWork)) {
            return new Pass(source, gates, prover, conflicts).run();
        }
    }

    /** The proofs that have succeeded for each that was given up. It is high between similar circuits. Any thread may ask. */
    public double successRate() {
        return (1.0 + proved.get()) / (1.0 + givenUp.get());
    }

    private final class Pass {
        private final Logic source;
        private final SimplifiedGates gates;
        private final CutProver prover;
        private final int conflicts;
        private final Simulator simulator;
        private final Candidates candidates;

        /** By signal of the source, its literal among the new gates. */
        private final int[] literals;

        /** From a new gate that was proved equal to an earlier literal, to that. */
        private final Int2IntHashMap merged = new Int2IntHashMap(-1);

        /** The signals of the source behind which a proof has failed. Theirs are likely to fail too. */
        private final BitSet doubtful = new BitSet();

        private final int[] roots;

        Pass(Logic source, SimplifiedGates gates, CutProver prover, int conflicts) {
            this.source = source;
            this.gates = gates;
            this.prover = prover;
            this.conflicts = conflicts;
            this.simulator = new Simulator(source.toNetlist());
            this.literals = Logic.identity(source.graph.signalCount(), source.inputs);
            this.roots = source.roots();
            simulator.simulate(new long[source.inputs]);
            this.candidates = new Candidates(
                    literals.length,
                    IntStream.range(1, literals.length).toArray(),
                    signal -> simulator.value(Literals.of(signal)) != 0);
        }

        Logic run() {
            refine(new long[source.inputs]);
            RandomPatterns patterns = new RandomPatterns();
            for (int round = 0; round < RANDOM_ROUNDS; round++) {
                refine(patterns.words(round, source.inputs));
            }
            counterexamples.forEach(this::refine);
            int next = 1 + source.inputs;
            for (int root : StableSort.byKey(IntStream.range(0, roots.length).toArray(), index -> roots[index])) {
                for (; next <= Literals.signal(roots[root]); next++) {
                    literals[next] = copy(next);
                }
                if (Gates.translate(literals, roots[root]) == Literals.FALSE) {
                    observer.rootIsFalse(root);
                }
            }
            return Logic.of(gates.graph, source.inputs, Gates.translateAll(literals, roots));
        }

        private void refine(long[] words) {
            Core.of(manager).checkLimits();
            simulator.simulate(words);
            for (int root = 0; root < roots.length; root++) {
                long holds = simulator.value(roots[root]);
                if (holds != 0) {
                    observer.rootHolds(root, () -> RandomPatterns.firstWhere(holds, words));
                }
            }
            candidates.refine(simulator::value);
        }

        private int copy(int gate) {
            int[] pins = source.graph.fanins(gate);
            for (int pin : pins) {
                doubtful.set(gate, doubtful.get(gate) || doubtful.get(Literals.signal(pin)));
            }
            int known = gates.graph.signalCount();
            int literal = gates.add(source.graph.kind(gate), Gates.translateAll(literals, pins));
            int signal = Literals.signal(literal);
            if (signal >= known) {
                mergeIfEqual(gate, literal);
            }
            return merged.getOrDefault(signal, Literals.of(signal)) ^ (literal & 1);
        }

        private void mergeIfEqual(int gate, int literal) {
            int budget = doubtful.get(gate) ? conflicts / DOUBTFUL_PART : conflicts;
            while (candidates.leaderOf(gate) != Literals.of(gate)) {
                int leader = Gates.translate(literals, candidates.leaderOf(gate));
                switch (prover.canDiffer(literal, leader, budget)) {
                    case POSSIBLE -> learn(prover.counterexample(source.inputs));
                    case IMPOSSIBLE -> {
                        proved.incrementAndGet();
                        merged.put(Literals.signal(literal), leader ^ (literal & 1));
                        doubtful.set(gate, doubtful.get(Literals.signal(candidates.leaderOf(gate))));
                        return;
                    }
                    case UNKNOWN -> {
                        givenUp.incrementAndGet();
                        doubtful.set(gate);
                        return;
                    }
                }
            }
        }

        private void learn(long[] words) {
            refine(words);
            if ((long) counterexamples.size() * words.length < MAX_KEPT_WORDS) {
                counterexamples.add(words);
            }
        }
    }
}
