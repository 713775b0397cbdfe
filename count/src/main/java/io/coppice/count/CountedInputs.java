package io.coppice.count;

import io.coppice.api.Cube;
import io.coppice.api.ModelSpace;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.gates.Frame;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** The inputs of a netlist that its models are over, and their weights, as its file asks. Immutable. */
public final class CountedInputs {
    /** As many digits as a reader keeps in a double. */
    static final int DIGITS = 17;

    private final Netlist netlist;
    private final BitSet inputs = new BitSet();

    private CountedInputs(Netlist netlist) {
        this.netlist = netlist;
        netlist.projection()
                .ifPresentOrElse(
                        shown -> shown.forEach(inputs::set),
                        () -> inputs.set(0, netlist.combinationalInputs().size()));
    }

    /** {@return those of the projection, or else all combinational inputs} */
    public static CountedInputs of(Netlist netlist) {
        return new CountedInputs(netlist);
    }

    /** {@return their indexes, ascending} */
    public int[] indexes() {
        return inputs.stream().toArray();
    }

    /** {@return the weight that an input has with a value} It is 1 unless the file gives another. */
    public BigDecimal weightOf(int input, boolean value) {
        return netlist.weights().getOrDefault(Frame.literalOfInput(input) ^ (value ? 0 : 1), BigDecimal.ONE);
    }

    /**
     * {@return the weighted count of some models over these inputs, to 17 digits, if the netlist has weights}
     *
     * @param variables the variable of each combinational input
     * @throws IllegalArgumentException if a weight is negative
     */
    public Optional<BigDecimal> weigh(ModelSpace models, int[] variables) {
        if (netlist.weights().isEmpty()) {
            return Optional.empty();
        }
        BigDecimal[] ofFalse = new BigDecimal[1 + IntStream.of(variables).max().orElse(0)];
        BigDecimal[] ofTrue = new BigDecimal[ofFalse.length];
        inputs.stream().forEach(input -> {
            ofFalse[variables[input]] = weightOf(input, false);
            ofTrue[variables[input]] = weightOf(input, true);
        });
        return Optional.of(rounded(models.weightedCount(ofFalse, ofTrue, Cube.empty(), DIGITS)));
    }

    /** A whole number that has no more digits is spelled out. */
    static BigDecimal rounded(BigDecimal weight) {
        BigDecimal shortest = weight.round(new MathContext(DIGITS)).stripTrailingZeros();
        return shortest.scale() < 0 && shortest.precision() - shortest.scale() <= DIGITS
                ? shortest.setScale(0)
                : shortest;
    }
}
