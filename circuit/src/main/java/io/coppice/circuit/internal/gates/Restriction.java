package io.coppice.circuit.internal.gates;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * Some functions of a netlist where some conditions hold. The signals of the conditions are replaced by constants, and
 * the constants are pushed through the gates. Immutable.
 */
public final class Restriction {
    private final Netlist source;
    private final NetlistBuilder builder;
    private final int[] literalOfSignal;
    private final IntArrayList originals = new IntArrayList();
    private final int[] functions;
    private final int[] innerConditions;
    private final Netlist netlist;

    /** The conditions are literals of distinct signals, inputs or gates, that are taken to be true. */
    public Restriction(Netlist source, int[] literals, int[] conditions) {
        this.source = source;
        this.builder = new NetlistBuilder(source.name()).shape(source.shape());
        this.literalOfSignal = new int[source.signalCount()];
        BitSet assumed = new BitSet();
        Arrays.stream(conditions).forEach(assumed::set);
        BitSet needed = Cones.of(source, IntStream.concat(IntStream.of(literals), IntStream.of(conditions)));
        IntArrayList inner = new IntArrayList();
        originals.addInt(0);
        for (int signal = 1; signal < literalOfSignal.length; signal++) {
            boolean isGate = source.faninCount(signal) > 0;
            if (!isGate || needed.get(signal)) {
                int own = isGate
                        ? simplified(signal)
                        : builder.input(source.combinationalInputs().get(signal - 1));
                if (Literals.signal(own) == originals.size()) {
                    originals.addInt(signal);
                }
                int inversion = assumed.get(Literals.of(signal)) ? 0 : 1;
                boolean isAssumed = assumed.get(Literals.of(signal) ^ inversion);
                literalOfSignal[signal] = isAssumed ? Literals.TRUE ^ inversion : own;
                if (isAssumed && isGate) {
                    inner.addInt(own ^ inversion);
                }
            }
        }
        this.functions = Gates.translateAll(literalOfSignal, literals);
        this.innerConditions = inner.toIntArray();
        this.netlist = builder.output("first", functions.length == 0 ? Literals.FALSE : functions[0])
                .build();
    }

    private int simplified(int gate) {
        int[] pins = Gates.pinsOf(source, gate, literalOfSignal);
        if (source.kind(gate) == GateKind.MUX) {
            if (Literals.signal(pins[0]) == 0 || pins[1] == pins[2]) {
                return pins[0] == Literals.TRUE ? pins[1] : pins[2];
            }
            return builder.mux(pins[0], pins[1], pins[2]);
        }
        int[] open =
                Arrays.stream(pins).filter(pin -> Literals.signal(pin) != 0).toArray();
        int ones = (int) Arrays.stream(pins).filter(pin -> pin == Literals.TRUE).count();
        if (source.kind(gate) == GateKind.XOR) {
            return builder.xor(open) ^ (ones & 1);
        }
        return open.length + ones < pins.length ? Literals.FALSE : builder.and(open);
    }

    /** Returns the gates that are left. All combinational inputs of the source are its inputs, in the same order. */
    public Netlist netlist() {
        return netlist;
    }

    /** Returns the literal for each that was given. It has the same value wherever the conditions hold. */
    public int[] functions() {
        return functions.clone();
    }

    /** Returns literals that, with the conditions on inputs, all hold exactly where the conditions do. */
    public int[] innerConditions() {
        return innerConditions.clone();
    }

    /** Returns the signal of the source that one of the netlist stands for. */
    public int originalOf(int signal) {
        return originals.getInt(signal);
    }
}
