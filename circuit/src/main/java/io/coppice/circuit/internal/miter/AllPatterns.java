package io.coppice.circuit.internal.miter;

import io.coppice.api.BddManager;
import io.coppice.api.internal.Tasks;
import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.gates.Cones;
import io.coppice.circuit.internal.gates.GateGraph;
import io.coppice.circuit.internal.gates.Gates;
import io.coppice.circuit.internal.gates.Logic;
import io.coppice.spi.Core;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * Simulates some logic on every value of the inputs that it reads. Its time is known beforehand, and for arithmetic on a few
 * dozen bits it is less than that of diagrams or of SAT.
 */
public final class AllPatterns {
    private static final int INPUTS_IN_WORD = 6;

    /** A gate is evaluated for so many words at once, whose patterns differ in the first inputs. */
    private static final int INPUTS_IN_BLOCK = 12;

    private static final int WORDS = 1 << (INPUTS_IN_BLOCK - INPUTS_IN_WORD);
    private static final int MAX_GATES = 1 << 15;

    /** In evaluations of a gate on one word, which take about a nanosecond. */
    private static final double MAX_WORK = 0x1p38;

    private final Logic logic;

    /** The signals of the inputs that are read. */
    private final int[] inputs;

    private final AtomicLong nextBlock = new AtomicLong();

    public AllPatterns(Logic logic) {
        this.logic = logic;
        this.inputs = Cones.of(logic.graph, IntStream.of(logic.roots())).get(0, 1 + logic.inputs).stream()
                .filter(signal -> signal > 0)
                .toArray();
    }

    public boolean isAffordable() {
        return logic.gateCount() <= MAX_GATES
                && Math.scalb((double) logic.gateCount(), inputs.length - INPUTS_IN_WORD) <= MAX_WORK;
    }

    /** Tells the observer, from any of the manager's number of threads, where roots hold. */
    public void simulate(BddManager manager, RootObserver observer) {
        long blocks = 1L << Math.max(0, inputs.length - INPUTS_IN_BLOCK);
        Runnable checkLimits = Core.of(manager)::checkLimits;
        nextBlock.set(0);
        Tasks.map(manager.threads(), manager.threads(), checkLimits, lane -> {
            long[][] values = new long[logic.graph.signalCount()][];
            for (long block = nextBlock.getAndIncrement(); block < blocks; block = nextBlock.getAndIncrement()) {
                checkLimits.run();
                simulateBlock(block, values);
                observeRoots(block, values, observer);
            }
            return lane;
        });
    }

    private void simulateBlock(long block, long[][] values) {
        if (values[0] == null) {
            values[0] = new long[WORDS];
            IntStream.concat(IntStream.of(inputs), IntStream.range(1 + logic.inputs, values.length))
                    .forEach(signal -> values[signal] = new long[WORDS]);
        }
        for (int i = 0; i < inputs.length; i++) {
            for (int word = 0; word < WORDS; word++) {
                values[inputs[i]][word] = Gates.wordOfInput(i, block * WORDS + word);
            }
        }
        for (int gate = 1 + logic.inputs; gate < values.length; gate++) {
            evaluate(gate, values);
        }
    }

    private void evaluate(int gate, long[][] values) {
        GateGraph graph = logic.graph;
        long[] result = values[gate];
        int first = graph.fanin(gate, 0);
        if (graph.kind(gate) == GateKind.MUX) {
            choose(result, values, first, graph.fanin(gate, 1), graph.fanin(gate, 2));
            return;
        }
        for (int pin = 1; pin < graph.faninCount(gate); pin++) {
            combine(graph.kind(gate), result, values, pin == 1 ? first : Literals.of(gate), graph.fanin(gate, pin));
        }
    }

    private static void combine(GateKind kind, long[] result, long[][] values, int first, int second) {
        long[] left = values[Literals.signal(first)];
        long[] right = values[Literals.signal(second)];
        long leftMask = -(first & 1);
        long rightMask = -(second & 1);
        if (kind == GateKind.AND) {
            for (int word = 0; word < WORDS; word++) {
                result[word] = (left[word] ^ leftMask) & (right[word] ^ rightMask);
            }
        } else {
            for (int word = 0; word < WORDS; word++) {
                result[word] = left[word] ^ right[word] ^ leftMask ^ rightMask;
            }
        }
    }

    private static void choose(long[] result, long[][] values, int condition, int then, int otherwise) {
        for (int word = 0; word < WORDS; word++) {
            long where = wordOf(values, condition, word);
            result[word] = (where & wordOf(values, then, word)) | (~where & wordOf(values, otherwise, word));
        }
    }

    private static long wordOf(long[][] values, int literal, int word) {
        return values[Literals.signal(literal)][word] ^ -(long) (literal & 1);
    }

    private void observeRoots(long block, long[][] values, RootObserver observer) {
        int[] roots = logic.roots();
        for (int root = 0; root < roots.length; root++) {
            for (int word = 0; word < WORDS; word++) {
                long holds = wordOf(values, roots[root], word);
                if (holds != 0) {
                    long pattern = (block * WORDS + word) * Long.SIZE + Long.numberOfTrailingZeros(holds);
                    observer.rootHolds(root, () -> assignmentOf(pattern));
                }
            }
        }
    }

    private BitSet assignmentOf(long pattern) {
        BitSet assignment = new BitSet();
        IntStream.range(0, inputs.length)
                .filter(i -> (pattern >> i & 1) != 0)
                .forEach(i -> assignment.set(inputs[i] - 1));
        return assignment;
    }
}
