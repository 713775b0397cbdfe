package io.coppice.circuit.internal.format.bench;

import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.Source;
import io.coppice.circuit.internal.format.Spelling;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.nets.Driver;
import io.coppice.circuit.internal.format.nets.Elaboration;
import io.coppice.circuit.internal.format.nets.Network;
import java.io.IOException;
import java.util.Locale;
import org.agrona.collections.IntArrayList;

/** Reads the ISCAS bench format, with the gates that ABC adds to it. */
public final class BenchReader {
    private static final int MAX_LUT_INPUTS = 16;

    private final Source source;
    private final Network network;
    private final IntArrayList operands = new IntArrayList();
    private String text = "";
    private int at;

    /** The line of a {@code DFFRSE}, whose control pins are the net {@code gnd}, or 0. */
    private int controlledFlipFlopLine;

    /** Whether the file makes the net {@code gnd} an input, a latch or a gate. */
    private boolean groundIsSignal;

    private BenchReader(Source source, String name) throws FormatException {
        this.source = source;
        this.network = new Network(name, source);
    }

    public static Netlist read(Source source, String name) throws IOException {
        return new BenchReader(source, name).read();
    }

    private Netlist read() throws IOException {
        for (String line = source.readLine(); line != null; line = source.readLine()) {
            text = Text.withoutComment(line);
            at = 0;
            if (!text.isEmpty()) {
                statement();
            }
        }
        if (network.netCount() == 1) {
            throw source.error("the file holds no netlist");
        }
        if (groundIsSignal && controlledFlipFlopLine > 0) {
            throw source.error(
                    controlledFlipFlopLine, "the control pins of DFFRSE are at 'gnd', which is no constant here");
        }
        if (network.outputs.isEmpty() && network.latches.isEmpty()) {
            source.warn("the file has no OUTPUT line");
        }
        network.tieIfUndriven("vdd", Driver.AND);
        network.tieIfUndriven("gnd", Driver.OR);
        return Elaboration.netlistOf(network);
    }

    private void statement() throws FormatException {
        String first = word();
        if (accept('=')) {
            gate(network.net(first, source.line()));
        } else if (first.equalsIgnoreCase("INPUT")) {
            int net = operands("INPUT", 1)[0];
            groundIsSignal |= net == network.find("gnd");
            network.input(net, source.line());
        } else if (first.equalsIgnoreCase("OUTPUT")) {
            network.output(operands("OUTPUT", 1)[0]);
        } else {
            throw malformed();
        }
        if (at < text.length()) {
            throw malformed();
        }
    }

    private void gate(int net) throws FormatException {
        int line = source.line();
        String type = word().toUpperCase(Locale.ROOT);
        groundIsSignal |= !type.equals("GND") && net == network.find("gnd");
        switch (type) {
            case "AND" -> network.drive(net, Driver.AND, line, operands());
            case "NAND" -> network.drive(net, Driver.NAND, line, operands());
            case "OR" -> network.drive(net, Driver.OR, line, operands());
            case "NOR" -> network.drive(net, Driver.NOR, line, operands());
            case "XOR" -> network.drive(net, Driver.XOR, line, operands());
            case "XNOR", "NXOR" -> network.drive(net, Driver.XNOR, line, operands());
            case "BUF", "BUFF" -> network.drive(net, Driver.AND, line, operands(type, 1));
            case "NOT", "INV" -> network.drive(net, Driver.NAND, line, operands(type, 1));
            case "VDD" -> network.drive(net, Driver.AND, line);
            case "GND" -> network.drive(net, Driver.OR, line);
            case "MUX" -> network.drive(net, Driver.MUX, line, operands(type, 3));
            case "DFF", "DFF0" -> network.latch(net, operands(type, 1)[0], Latch.Initial.ZERO, line);
            case "DFF1" -> network.latch(net, operands(type, 1)[0], Latch.Initial.ONE, line);
            case "DFFX" -> network.latch(net, operands(type, 1)[0], Latch.Initial.FREE, line);
            case "DFFRSE" -> network.latch(net, dataPin(operands(type, 5)), Latch.Initial.FREE, line);
            case "LUT" -> lookUpTable(net, word(), operands());
            default -> throw source.error("unknown gate type " + Text.quote(type));
        }
    }

    private int dataPin(int[] pins) throws FormatException {
        for (int i = 1; i < pins.length; i++) {
            if (pins[i] != network.find("gnd")) {
                throw source.error("DFFRSE is supported only with its four control pins at gnd");
            }
        }
        controlledFlipFlopLine = source.line();
        return pins[0];
    }

    /** Bit {@code m} of the table is the value where the operands, first one lowest, spell {@code m}. */
    private void lookUpTable(int net, String table, int[] pins) throws FormatException {
        if (pins.length > MAX_LUT_INPUTS) {
            throw source.error("the LUT is past the limit of " + MAX_LUT_INPUTS + " inputs");
        }
        if (table.length() < 3 || !table.regionMatches(true, 0, "0x", 0, 2)) {
            throw badTable(table, pins);
        }
        IntArrayList minterms = new IntArrayList();
        for (int minterm = 0; minterm < 4 * (table.length() - 2); minterm++) {
            int digit = Character.digit(table.charAt(table.length() - 1 - minterm / 4), 16);
            if ((digit >> (minterm % 4) & 1) != 0) {
                if (digit < 0 || minterm >= 1 << pins.length) {
                    throw badTable(table, pins);
                }
                int[] cube = new int[pins.length];
                for (int i = 0; i < pins.length; i++) {
                    cube[i] = (minterm >> i & 1) != 0 ? pins[i] : Literals.not(pins[i]);
                }
                minterms.addInt(network.gate(Driver.AND, source.line(), cube));
            }
        }
        network.drive(net, Driver.OR, source.line(), minterms.toIntArray());
    }

    private FormatException badTable(String table, int[] pins) {
        return source.error(Text.quote(table) + " is no hexadecimal truth table of " + pins.length + " inputs");
    }

    private int[] operands(String type, int count) throws FormatException {
        int[] pins = operands();
        if (pins.length != count) {
            throw source.error(type + " has " + pins.length + " operands, but takes " + count);
        }
        return pins;
    }

    private int[] operands() throws FormatException {
        if (!accept('(')) {
            throw malformed();
        }
        operands.clear();
        do {
            operands.addInt(network.net(word(), source.line()));
        } while (accept(','));
        if (!accept(')')) {
            throw malformed();
        }
        return operands.toIntArray();
    }

    private String word() throws FormatException {
        int start = Text.skipBlanks(text, at);
        at = start;
        while (at < text.length() && Spelling.isBenchCharacter(text.charAt(at))) {
            at++;
        }
        if (at == start) {
            throw malformed();
        }
        return text.substring(start, at);
    }

    private boolean accept(char symbol) {
        at = Text.skipBlanks(text, at);
        if (at < text.length() && text.charAt(at) == symbol) {
            at++;
            return true;
        }
        return false;
    }

    private FormatException malformed() {
        return source.error("expected INPUT(net), OUTPUT(net) or net = GATE(net, ...), found " + Text.quote(text));
    }
}
