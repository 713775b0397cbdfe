package io.coppice.circuit.internal.safety;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.gates.GateGraph;
import io.coppice.circuit.internal.states.Model;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * Finds latches that never leave their initial values, by ternary simulation with unknown inputs. A signal only ever changes
 * from a constant to unknown, and tells its readers then, so the time is about linear.
 */
public final class StuckLatches {
    /** Besides the two constant literals. */
    private static final int UNKNOWN = -1;

    private static final int END = -1;

    private final Model model;
    private final GateGraph graph;
    private final int[] values;

    // The readers of each signal, as linked lists. A latch reads its next state.
    private final int[] firstLink;
    private final IntArrayList nextLink = new IntArrayList();
    private final IntArrayList readerOfLink = new IntArrayList();

    private StuckLatches(Model model) {
        this.model = model;
        this.graph = model.logic.graph;
        this.values = new int[graph.signalCount()];
        this.firstLink = new int[graph.signalCount()];
        Arrays.fill(firstLink, END);
    }

    /** Puts constants in their place, and keeps the cone of influence. */
    public static Model remove(Model model) {
        int[] values = new StuckLatches(model).simulate();
        return model.with(model.logic.substitute(
                        signal -> values[signal] == UNKNOWN ? Literals.of(signal) : values[signal]))
                .coneOfInfluence();
    }

    private int[] simulate() {
        Arrays.fill(values, 1, 1 + model.logic.inputs, UNKNOWN);
        int[] initialised = model.places().filter(model::isInitialised).toArray();
        for (int place : initialised) {
            values[Literals.signal(model.current(place))] = model.initialValue(place);
            addReader(model.next(place), Literals.signal(model.current(place)));
        }
        for (int gate = 1 + model.logic.inputs; gate < values.length; gate++) {
            values[gate] = evaluate(gate);
            for (int pin : graph.fanins(gate)) {
                addReader(pin, gate);
            }
        }
        IntArrayList changed = new IntArrayList();
        IntStream.of(initialised)
                .filter(place -> valueOf(model.next(place)) != model.initialValue(place))
                .forEach(place -> changed.addInt(Literals.signal(model.current(place))));
        while (!changed.isEmpty()) {
            forget(changed.popInt(), changed);
        }
        return values;
    }

    private void addReader(int literal, int reader) {
        nextLink.addInt(firstLink[Literals.signal(literal)]);
        firstLink[Literals.signal(literal)] = readerOfLink.size();
        readerOfLink.addInt(reader);
    }

    private void forget(int signal, IntArrayList changed) {
        if (values[signal] != UNKNOWN) {
            values[signal] = UNKNOWN;
            for (int link = firstLink[signal]; link != END; link = nextLink.getInt(link)) {
                int reader = readerOfLink.getInt(link);
                if (values[reader] != UNKNOWN && (!graph.isGate(reader) || evaluate(reader) == UNKNOWN)) {
                    changed.addInt(reader);
                }
            }
        }
    }

    private int evaluate(int gate) {
        int value = pin(gate, 0);
        if (graph.kind(gate) == GateKind.MUX) {
            boolean isThen = value == Literals.TRUE || pin(gate, 1) == pin(gate, 2);
            return isThen ? pin(gate, 1) : value == Literals.FALSE ? pin(gate, 2) : UNKNOWN;
        }
        boolean isAnd = graph.kind(gate) == GateKind.AND;
        for (int index = 1; index < graph.faninCount(gate); index++) {
            int next = pin(gate, index);
            if (isAnd && (value == Literals.FALSE || next == Literals.FALSE)) {
                return Literals.FALSE;
            }
            value = value == UNKNOWN || next == UNKNOWN ? UNKNOWN : isAnd ? Literals.TRUE : value ^ next;
        }
        return value;
    }

    private int pin(int gate, int index) {
        return valueOf(graph.fanin(gate, index));
    }

    private int valueOf(int literal) {
        int value = values[Literals.signal(literal)];
        return value == UNKNOWN ? UNKNOWN : value ^ (literal & 1);
    }
}
