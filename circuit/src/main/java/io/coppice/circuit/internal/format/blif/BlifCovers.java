package io.coppice.circuit.internal.format.blif;

import io.coppice.circuit.Literals;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.nets.Driver;
import io.coppice.circuit.internal.format.nets.Network;
import java.io.IOException;
import org.agrona.collections.IntArrayList;

/** Reads the rows of BLIF's {@code .names} into gates. */
final class BlifCovers {
    private final Network network;
    private final IntArrayList cube = new IntArrayList();
    private final IntArrayList cubes = new IntArrayList();

    BlifCovers(Network network) {
        this.network = network;
    }

    /** Drives a net by the cover of the directive at {@code line}, whose first row is the current line. */
    void read(int[] fanins, int output, int line, BlifLines lines) throws IOException {
        boolean onSet = row(fanins, lines);
        if (!lines.advanceToRow()) {
            network.drive(output, onSet ? Driver.AND : Driver.NAND, line, cube.toIntArray());
            return;
        }
        cubes.clear();
        cubes.addInt(product(line));
        do {
            if (row(fanins, lines) != onSet) {
                throw lines.error("the cover mixes rows of the on-set and of the off-set");
            }
            cubes.addInt(product(line));
        } while (lines.advanceToRow());
        network.drive(output, onSet ? Driver.OR : Driver.NOR, line, cubes.toIntArray());
    }

    private int product(int line) throws FormatException {
        return cube.size() == 1 ? cube.getInt(0) : network.gate(Driver.AND, line, cube.toIntArray());
    }

    /** Reads a row into {@link #cube}, and returns its output value. */
    private boolean row(int[] fanins, BlifLines lines) throws FormatException {
        String text = lines.text();
        cube.clear();
        int count = 0;
        for (int at = 0; at < text.length() - 1; at++) {
            char c = text.charAt(at);
            if (c == '0' || c == '1' || c == '-') {
                if (c != '-' && count < fanins.length) {
                    cube.addInt(c == '1' ? fanins[count] : Literals.not(fanins[count]));
                }
                count++;
            } else if (!Text.isBlank(c)) {
                throw lines.error("a cover row holds only 0, 1 and -, found " + Text.quote(text));
            }
        }
        char value = text.charAt(text.length() - 1);
        if ((value != '0' && value != '1') || (count > 0 && !Text.isBlank(text.charAt(text.length() - 2)))) {
            throw lines.error("a cover row ends with a blank and then 0 or 1, found " + Text.quote(text));
        }
        if (count != fanins.length) {
            throw lines.error("cover row has " + count + " literals for " + fanins.length + " fan-ins");
        }
        return value == '1';
    }
}
