package io.coppice.circuit.internal.miter;

import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.gates.GateGraph;
import io.coppice.circuit.internal.gates.Gates;
import java.util.Arrays;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayList;

/**
 * Proves two literals equal from the few gates just before them. A window grows backwards, by its latest signal, so that
 * the two cones meet at what they share. If the truth tables over the window's edge agree, the functions do.
 */
final class WindowProof {
    private static final int MAX_GATES = 48;
    private static final int MAX_EDGE = 24;
    private static final int MAX_TABLE_INPUTS = 10;
    private static final int INPUTS_IN_WORD = 6;

    private final GateGraph graph;
    private final NavigableSet<Integer> edge = new TreeSet<>();

    /** From the latest to the earliest. */
    private final IntArrayList gates = new IntArrayList();

    private final Int2IntHashMap slots = new Int2IntHashMap(0);
    private final long[] tables = new long[(1 + MAX_TABLE_INPUTS + MAX_GATES) << (MAX_TABLE_INPUTS - INPUTS_IN_WORD)];

    WindowProof(GateGraph graph) {
        this.graph = graph;
    }

    /** False means only that no window shows it. */
    boolean provesEqual(int first, int second) {
        edge.clear();
        gates.clear();
        addToEdge(first);
        addToEdge(second);
        while (!edge.isEmpty() && graph.isGate(edge.last()) && gates.size() < MAX_GATES && edge.size() <= MAX_EDGE) {
            int before = edge.size();
            int signal = edge.removeLast();
            int[] pins = graph.fanins(signal);
            if (pins.length > MAX_EDGE) {
                return false;
            }
            gates.addInt(signal);
            Arrays.stream(pins).forEach(this::addToEdge);
            boolean pathsMet = edge.size() < before - 1 + pins.length;
            if (pathsMet && edge.size() <= MAX_TABLE_INPUTS && tablesAgree(first, second)) {
                return true;
            }
        }
        return false;
    }

    private void addToEdge(int literal) {
        if (Literals.signal(literal) != 0) {
            edge.add(Literals.signal(literal));
        }
    }

    /** Slot 0 is the constant. */
    private boolean tablesAgree(int first, int second) {
        int words = 1 << Math.max(0, edge.size() - INPUTS_IN_WORD);
        slots.clear();
        Arrays.fill(tables, 0, words, 0);
        for (int signal : edge) {
            int input = slots.size();
            slots.put(signal, input + 1);
            for (int word = 0; word < words; word++) {
                tables[(input + 1) * words + word] = Gates.wordOfInput(input, word);
            }
        }
        for (int i = gates.size() - 1; i >= 0; i--) {
            int[] pins = graph.fanins(gates.getInt(i));
            Arrays.setAll(pins, pin -> slotLiteral(pins[pin]));
            int slot = slots.size() + 1;
            slots.put(gates.getInt(i), slot);
            for (int word = 0; word < words; word++) {
                tables[slot * words + word] = Gates.evaluate(graph.kind(gates.getInt(i)), pins, tables, words, word);
            }
        }
        for (int word = 0; word < words; word++) {
            if (Gates.wordOf(tables, slotLiteral(first), words, word)
                    != Gates.wordOf(tables, slotLiteral(second), words, word)) {
                return false;
            }
        }
        return true;
    }

    private int slotLiteral(int literal) {
        return Literals.of(slots.get(Literals.signal(literal))) | (literal & 1);
    }
}
