package io.coppice.cdf;

import io.coppice.circuit.Netlist;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a {@link Synthesizer} has made and proved. Immutable, and independent of any manager. */
public final class Synthesis {
    private final Netlist netlist;
    private final int gates;
    private final int depth;
    private final int sharedFunctions;
    private final @Nullable LutNetwork luts;

    Synthesis(Netlist netlist, int gates, int depth, int sharedFunctions, @Nullable LutNetwork luts) {
        this.netlist = netlist;
        this.gates = gates;
        this.depth = depth;
        this.sharedFunctions = sharedFunctions;
        this.luts = luts;
    }

    /** {@return the circuit, whose new gates are ANDs and XORs with two inputs each} */
    public Netlist netlist() {
        return netlist;
    }

    /** {@return the number of gates} Inverters are free. */
    public int gateCount() {
        return gates;
    }

    /** {@return the most gates on a path} */
    public int depth() {
        return depth;
    }

    /** {@return how many decomposition functions served two or more functions, before any rewiring} */
    public int sharedFunctionCount() {
        return sharedFunctions;
    }

    /** {@return the same circuit as look-up tables, if {@link Synthesizer#withLutSize} asked for them} */
    public Optional<LutNetwork> luts() {
        return Optional.ofNullable(luts);
    }
}
