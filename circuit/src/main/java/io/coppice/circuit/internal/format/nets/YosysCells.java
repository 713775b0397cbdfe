package io.coppice.circuit.internal.format.nets;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.Text;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The built-in cells of Yosys, which its BLIF and Verilog use without defining them: the simple gates, and the
 * flip-flops and latches such as {@code $_SDFFE_PP0P_}, whose last part spells the polarity of each control pin and the
 * value of the reset.
 */
public final class YosysCells {
    private static final Pattern STORAGE = Pattern.compile("\\$_([A-Z]+)_([NP01]+)_");

    /** By family and number of letters, the pin that each letter is about. A {@code v} is the value that R gives. */
    private static final Map<String, String> STORAGE_PINS = Map.ofEntries(
            Map.entry("DFF1", "C"),
            Map.entry("DFF3", "CRv"),
            Map.entry("DFFE2", "CE"),
            Map.entry("DFFE4", "CRvE"),
            Map.entry("DFFSR3", "CSR"),
            Map.entry("DFFSRE4", "CSRE"),
            Map.entry("ALDFF2", "CL"),
            Map.entry("ALDFFE3", "CLE"),
            Map.entry("SDFF3", "CRv"),
            Map.entry("SDFFE4", "CRvE"),
            Map.entry("SDFFCE4", "CRvE"),
            Map.entry("DLATCH1", "E"),
            Map.entry("DLATCH3", "ERv"),
            Map.entry("DLATCHSR3", "ESR"),
            Map.entry("SR2", "SR"));

    private static final Set<String> GATES = Set.copyOf(Text.words("""
            $_BUF_ $_NOT_ $_AND_ $_NAND_ $_OR_ $_NOR_ $_XOR_ $_XNOR_ $_ANDNOT_ $_ORNOT_ $_MUX_ $_NMUX_
            $_AOI3_ $_OAI3_ $_AOI4_ $_OAI4_ $_MUX4_ $_MUX8_ $_MUX16_ $_FF_
            """));

    private final Network network;
    private final String type;
    private final Map<String, Integer> unusedPins;
    private final int line;

    private YosysCells(Network network, String type, Map<String, Integer> pins, int line) {
        this.network = network;
        this.type = type;
        this.unusedPins = new LinkedHashMap<>(pins);
        this.line = line;
    }

    public static boolean isCell(String type) {
        return GATES.contains(type) || storagePins(STORAGE.matcher(type)) != null;
    }

    /** Returns whether a cell drives its pin of this name. */
    public static boolean isOutput(String pin) {
        return pin.equals("Y") || pin.equals("Q");
    }

    /** Adds a cell, from the literal on each of its pins. Its output drives that net itself. */
    public static void add(Network network, String type, Map<String, Integer> pins, Latch.Initial initial, int line)
            throws FormatException {
        YosysCells cell = new YosysCells(network, type, pins, line);
        Matcher name = STORAGE.matcher(type);
        String letterPins = storagePins(name);
        if (letterPins != null) {
            cell.storage(name.group(1), letterPins, name.group(2), initial);
        } else if (type.equals("$_FF_")) {
            network.latch(cell.output("Q"), cell.input("D"), initial, line);
        } else {
            cell.gate();
        }
        for (String pin : cell.unusedPins.keySet()) {
            throw network.source.error(line, "cell " + Text.quote(type) + " has no port " + Text.quote(pin));
        }
    }

    private static @Nullable String storagePins(Matcher name) {
        if (!name.matches()) {
            return null;
        }
        String letters = name.group(2);
        String pins = STORAGE_PINS.get(name.group(1) + letters.length());
        for (int i = 0; pins != null && i < letters.length(); i++) {
            if ((pins.charAt(i) == 'v') != Text.isDigit(letters.charAt(i))) {
                return null;
            }
        }
        return pins;
    }

    private void gate() throws FormatException {
        int a = input("A");
        int value = switch (type) {
            case "$_BUF_" -> a;
            case "$_NOT_" -> Literals.not(a);
            case "$_ANDNOT_" -> gate(Driver.AND, a, Literals.not(input("B")));
            case "$_ORNOT_" -> gate(Driver.OR, a, Literals.not(input("B")));
            case "$_MUX_" -> gate(Driver.MUX, input("S"), input("B"), a);
            case "$_MUX4_" -> multiplexer(a, 2);
            case "$_MUX8_" -> multiplexer(a, 3);
            case "$_MUX16_" -> multiplexer(a, 4);
            case "$_NMUX_" -> Literals.not(gate(Driver.MUX, input("S"), input("B"), a));
            case "$_AOI3_" -> gate(Driver.NOR, gate(Driver.AND, a, input("B")), input("C"));
            case "$_OAI3_" -> gate(Driver.NAND, gate(Driver.OR, a, input("B")), input("C"));
            case "$_AOI4_" ->
                gate(Driver.NOR, gate(Driver.AND, a, input("B")), gate(Driver.AND, input("C"), input("D")));
            case "$_OAI4_" ->
                gate(Driver.NAND, gate(Driver.OR, a, input("B")), gate(Driver.OR, input("C"), input("D")));
            default -> gate(Driver.valueOf(type.substring(2, type.length() - 1)), a, input("B"));
        };
        network.drive(output("Y"), Driver.AND, line, value);
    }

    /** The data pins are A, B, C, ..., and the select pins are S, T, U and V, from the lowest. */
    private int multiplexer(int first, int selectCount) throws FormatException {
        int[] values = new int[1 << selectCount];
        values[0] = first;
        for (int i = 1; i < values.length; i++) {
            values[i] = input(Character.toString('A' + i));
        }
        for (int level = 0; level < selectCount; level++) {
            int select = input(Character.toString('S' + level));
            for (int i = 0; i < values.length >> (level + 1); i++) {
                values[i] = gate(Driver.MUX, select, values[2 * i + 1], values[2 * i]);
            }
        }
        return values[0];
    }

    private void storage(String family, String letterPins, String letters, Latch.Initial initial)
            throws FormatException {
        int state = output("Q");
        boolean flipFlop = letterPins.startsWith("C");
        int enable = control('E', letterPins, letters, Literals.TRUE);
        int clear = control('R', letterPins, letters, Literals.FALSE);
        int set = control('S', letterPins, letters, Literals.FALSE);
        int data = family.equals("SR") ? state : input("D");
        boolean resetsToOne = letters.contains("1");

        if (family.startsWith("SDFF")) {
            int value = resetsToOne ? Literals.TRUE : Literals.FALSE;
            data = family.equals("SDFFCE")
                    ? enabled(enable, gate(Driver.MUX, clear, value, data), state)
                    : gate(Driver.MUX, clear, value, enabled(enable, data, state));
            clear = Literals.FALSE;
        } else if (flipFlop) {
            data = enabled(enable, data, state);
        }
        if (resetsToOne) {
            set = clear;
            clear = Literals.FALSE;
        }
        if (letterPins.contains("L")) {
            int load = control('L', letterPins, letters, Literals.FALSE);
            int loaded = input("AD");
            clear = gate(Driver.AND, load, Literals.not(loaded));
            set = gate(Driver.AND, load, loaded);
        }

        Clocking.Trigger edge = letters.startsWith("P") ? Clocking.Trigger.RISING : Clocking.Trigger.FALLING;
        Clocking clocking = flipFlop
                ? new Clocking(edge, input("C"), "", clear, set)
                : new Clocking(Clocking.Trigger.HIGH, family.equals("SR") ? Literals.FALSE : enable, "", clear, set);
        network.clockedLatch(state, data, initial, clocking, line);
    }

    /** Returns the literal that holds while a control pin is active, or {@code absent} if the cell has no such pin. */
    private int control(char pin, String letterPins, String letters, int absent) throws FormatException {
        int at = letterPins.indexOf(pin);
        if (at < 0) {
            return absent;
        }
        int net = input(String.valueOf(pin));
        return letters.charAt(at) == 'P' ? net : Literals.not(net);
    }

    private int enabled(int enable, int data, int state) throws FormatException {
        return enable == Literals.TRUE ? data : gate(Driver.MUX, enable, data, state);
    }

    private int gate(Driver driver, int... pins) throws FormatException {
        return network.gate(driver, line, pins);
    }

    /** A pin that is left open is a net that nothing drives. */
    private int input(String pin) throws FormatException {
        Integer literal = unusedPins.remove(pin);
        return literal != null ? literal : network.fresh(type + "." + pin, line);
    }

    private int output(String pin) throws FormatException {
        Integer net = unusedPins.remove(pin);
        if (net == null) {
            throw network.source.error(line, "port " + pin + " of cell " + Text.quote(type) + " is not connected");
        }
        return net;
    }
}
