package io.coppice.circuit.internal.format.pla;

import io.coppice.circuit.Literals;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Source;
import io.coppice.circuit.internal.format.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.collections.IntArrayList;

/** The rows of a PLA, collected from the characters of its lines. */
final class PlaMatrix {
    private static final String ROW_CHARACTERS = "01-~|234";

    private final Source source;
    private final int inputCount;
    private final int outputCount;

    /** For each finished row, the literals of its inputs, ascending, and the line in which it starts. */
    private final List<int[]> cubes = new ArrayList<>();

    private final IntArrayList lines = new IntArrayList();

    /** For each output, the rows that have a 1, a dash, or a 0 in its column. */
    private final Map<Integer, IntArrayList> ones = new HashMap<>();

    private final Map<Integer, IntArrayList> dashes = new HashMap<>();
    private final Map<Integer, IntArrayList> zeros = new HashMap<>();
    private final IntArrayList noRows = new IntArrayList();

    private final IntArrayList literals = new IntArrayList();
    private int column;
    private int rowLine;
    private long size;

    PlaMatrix(Source source, int inputCount, int outputCount) {
        this.source = source;
        this.inputCount = inputCount;
        this.outputCount = outputCount;
    }

    static boolean isRowCharacter(char c) {
        return ROW_CHARACTERS.indexOf(c) >= 0;
    }

    List<int[]> cubes() {
        return cubes;
    }

    int lineOf(int row) {
        return lines.getInt(row);
    }

    IntArrayList ones(int output) {
        return ones.getOrDefault(output, noRows);
    }

    IntArrayList dashes(int output) {
        return dashes.getOrDefault(output, noRows);
    }

    IntArrayList zeros(int output) {
        return zeros.getOrDefault(output, noRows);
    }

    /** A row may run over several lines, but ends with one: else a wrong row would shift all that follow. */
    void addLine(String text) throws FormatException {
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '|' || Text.isBlank(c)) {
                continue;
            }
            if (column == 0) {
                rowLine = source.line();
            }
            if (column == inputCount + outputCount) {
                throw wrongLength();
            }
            if (column < inputCount) {
                inputCharacter(c);
            } else {
                outputCharacter(c);
            }
            column++;
        }
        if (column > 0 && column == inputCount + outputCount) {
            cubes.add(literals.toIntArray());
            lines.addInt(rowLine);
            literals.clear();
            column = 0;
            charge();
        }
    }

    void refuseUnfinishedRow() throws FormatException {
        if (column != 0) {
            throw wrongLength();
        }
    }

    private void inputCharacter(char c) throws FormatException {
        if (c == '0' || c == '1') {
            literals.addInt(Literals.of(1 + column) ^ (c == '0' ? 1 : 0));
            charge();
        } else if (c != '-' && c != '2') {
            throw source.error("an input column holds 0, 1 or -, found " + Text.quote(String.valueOf(c)));
        }
    }

    private void outputCharacter(char c) throws FormatException {
        switch (c) {
            case '1', '4' -> mark(ones);
            case '-', '2' -> mark(dashes);
            case '0' -> mark(zeros);
            case '~', '3' -> {}
            default ->
                throw source.error("an output column holds 0, 1, - or ~, found " + Text.quote(String.valueOf(c)));
        }
    }

    private void mark(Map<Integer, IntArrayList> set) throws FormatException {
        set.computeIfAbsent(column - inputCount, unused -> new IntArrayList()).addInt(cubes.size());
        charge();
    }

    private void charge() throws FormatException {
        if (++size > ReadLimits.SIZE) {
            throw source.error(ReadLimits.tooLarge());
        }
    }

    private FormatException wrongLength() {
        return source.error(rowLine, "the row does not have " + inputCount + " inputs and " + outputCount + " outputs");
    }
}
