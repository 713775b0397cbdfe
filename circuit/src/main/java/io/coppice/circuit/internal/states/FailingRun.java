package io.coppice.circuit.internal.states;

import io.coppice.circuit.Latch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A run of a netlist that ends in a bad state.
 *
 * @param initialState by latch of the netlist
 * @param inputs by step, and there by primary input
 */
public record FailingRun(BitSet initialState, List<BitSet> inputs) {
    /** The value of a primary input in a step. */
    public interface InputValues {
        boolean isTrue(int step, int input);
    }

    /** The test is asked for the places of the model's uninitialised latches. Any other such latch starts at 0. */
    public static FailingRun of(Model model, int steps, IntPredicate startsTrue, InputValues values) {
        BitSet state = new BitSet();
        List<Latch> latches = model.netlist.latches();
        IntStream.range(0, latches.size())
                .filter(latch -> latches.get(latch).initial() == Latch.Initial.ONE)
                .forEach(state::set);
        model.places()
                .filter(place -> !model.isInitialised(place) && startsTrue.test(place))
                .forEach(place -> state.set(model.latches[place]));
        List<BitSet> inputs = new ArrayList<>();
        for (int step = 0; step < steps; step++) {
            inputs.add(new BitSet());
            for (int input = 0; input < model.netlist.inputCount(); input++) {
                inputs.getLast().set(input, values.isTrue(step, input));
            }
        }
        return new FailingRun(state, List.copyOf(inputs));
    }

    /** The number of transitions. */
    public int length() {
        return inputs.size() - 1;
    }
}
