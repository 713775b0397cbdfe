package io.coppice.circuit.internal;

import io.coppice.api.internal.Loan;
import io.coppice.circuit.Netlist;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes BLIF with one {@code .names} for each of some covers, for logic that a netlist cannot hold as it is: look-up
 * tables, or gates whose inverters count.
 */
public final class CoverBlif {
    /**
     * A function of some signals. Signal 0 is false, the inputs and latches follow, and a cover has any later number.
     *
     * @param cubes each with 0, 1 or - for each input; at least one
     * @param value what the function is in the cubes; elsewhere it is the opposite
     */
    public record Cover(int signal, List<Integer> inputs, List<String> cubes, boolean value) {}

    /** The BLIF writer. */
    @FunctionalInterface
    public interface Writer {
        void write(Netlist netlist, List<Cover> covers, Map<Integer, Integer> drivers, Appendable out)
                throws IOException;
    }

    private static final Loan<Writer> LOAN =
            new Loan<>("io.coppice.circuit.format.BlifWriter", CoverBlif.class.getClassLoader());

    private CoverBlif() {}

    /** Called while the lender is initialised. */
    public static void install(Writer writer) {
        LOAN.install(writer);
    }

    /**
     * Writes a netlist with covers, each after those that it reads, in place of its new gates.
     *
     * @param drivers the literal, over the covers' signals, of each new function
     * @throws io.coppice.circuit.format.FormatException if BLIF cannot hold the netlist; nothing has been written then
     */
    public static void write(Frame.Filled filled, List<Cover> covers, int[] drivers, Appendable out)
            throws IOException {
        Map<Integer, Integer> driverOfPort = new HashMap<>();
        for (int i = 0; i < filled.positions().length; i++) {
            driverOfPort.put(filled.positions()[i], drivers[i]);
        }
        LOAN.get().write(filled.netlist(), covers, driverOfPort, out);
    }
}
