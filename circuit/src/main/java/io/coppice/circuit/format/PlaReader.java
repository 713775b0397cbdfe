package io.coppice.circuit.format;

import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Shape;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.agrona.collections.IntArrayList;

/** Reads espresso's PLA format. The rows are kept until the end, since names and the type may follow them. */
final class PlaReader {
    private static final int UNDECLARED = -1;
    private static final Pattern ROW_NAME = Pattern.compile("row (\\d{1,9})");

    private final Source source;
    private int inputCount = UNDECLARED;
    private int outputCount = UNDECLARED;
    private int declaredRows = UNDECLARED;
    private String type = "fd";
    private List<String> inputNames = List.of();
    private List<String> outputNames = List.of();

    /** The input literals of all rows, and where each finished row ends among them. */
    private final IntArrayList literals = new IntArrayList();

    private final IntArrayList rowEnds = new IntArrayList();

    /** For each output, the rows that have a 1, a dash, or a 0 in its column. */
    private final Map<Integer, IntArrayList> ones = new HashMap<>();

    private final Map<Integer, IntArrayList> dashes = new HashMap<>();
    private final Map<Integer, IntArrayList> zeros = new HashMap<>();

    private int column;
    private int rowLine;
    private long size;

    private PlaReader(Source source) {
        this.source = source;
    }

    static Netlist read(Source source, String name) throws IOException {
        PlaReader reader = new PlaReader(source);
        reader.parse();
        return reader.build(name);
    }

    private void parse() throws IOException {
        boolean ended = false;
        for (String line = source.readLine(); line != null; line = ended ? null : source.readLine()) {
            String text = Text.withoutComment(line);
            if (text.startsWith(".")) {
                refuseUnfinishedRow();
                ended = directive(Text.words(text));
            } else if (inputCount != UNDECLARED && outputCount != UNDECLARED) {
                characters(text);
            } else if (!text.isEmpty() && (inputCount != UNDECLARED || outputCount != UNDECLARED || isRow(text))) {
                throw source.error("a row stands before .i and .o");
            }
        }
        refuseUnfinishedRow();
        if (inputCount == UNDECLARED || outputCount == UNDECLARED) {
            throw source.error(1, "the file has no " + (inputCount == UNDECLARED ? ".i" : ".o") + " line");
        }
        if (declaredRows != UNDECLARED && declaredRows != rowEnds.size()) {
            source.warn("the file has " + rowEnds.size() + " rows, but .p declares " + declaredRows);
        } else if (declaredRows == UNDECLARED && rowEnds.isEmpty() && !ended) {
            source.warn("the file ends without a row and without .e");
        }
    }

    /** Tells a row from the title that some files start with. */
    private static boolean isRow(String text) {
        for (int at = 0; at < text.length(); at++) {
            if ("01-~|".indexOf(text.charAt(at)) < 0 && !Text.isBlank(text.charAt(at))) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the directive ends the file. */
    private boolean directive(List<String> words) throws FormatException {
        List<String> arguments = words.subList(1, words.size());
        String argument = String.join(" ", arguments);
        switch (words.get(0)) {
            case ".i" -> inputCount = count(inputCount, argument, "the number of inputs");
            case ".o" -> outputCount = count(outputCount, argument, "the number of outputs");
            case ".p" -> declaredRows = source.number(argument, Limits.SIZE, "the number of rows");
            case ".ilb" -> inputNames = labels(arguments, inputCount);
            case ".ob" -> outputNames = labels(arguments, outputCount);
            case ".type" -> {
                if (!List.of("f", "fd", "fr", "fdr").contains(argument)) {
                    throw source.error("the type of a PLA is f, fd, fr or fdr, found " + Text.quote(argument));
                }
                type = argument;
            }
            case ".e", ".end" -> {
                return true;
            }
            case ".mv", ".kiss", ".s", ".r" ->
                throw source.error(words.get(0) + " is not supported: only PLAs of binary variables are read");
            case ".phase", ".pair", ".symbolic", ".symbolic-output", ".model", ".name" -> {}
            default -> source.warn("unknown directive " + Text.quote(words.get(0)));
        }
        return false;
    }

    private int count(int earlier, String argument, String what) throws FormatException {
        int count = source.number(argument, Limits.PORTS, what);
        if (earlier != UNDECLARED && earlier != count) {
            throw source.error(what + " is declared twice");
        }
        return count;
    }

    private List<String> labels(List<String> names, int columns) throws FormatException {
        if (columns != UNDECLARED && names.size() > columns) {
            source.warn("there are " + names.size() + " names for " + columns + " columns");
        }
        return names;
    }

    /** A row may run over several lines, but ends with one: else a wrong row would shift all that follow. */
    private void characters(String text) throws FormatException {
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
            rowEnds.addInt(literals.size());
            column = 0;
            charge();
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
        IntArrayList rows = set.get(column - inputCount);
        if (rows == null) {
            rows = new IntArrayList();
            set.put(column - inputCount, rows);
        }
        rows.addInt(rowEnds.size());
        charge();
    }

    private void charge() throws FormatException {
        if (++size > Limits.SIZE) {
            throw source.error(Limits.tooLarge());
        }
    }

    private void refuseUnfinishedRow() throws FormatException {
        if (column != 0) {
            throw wrongLength();
        }
    }

    private FormatException wrongLength() {
        return source.error(rowLine, "the row does not have " + inputCount + " inputs and " + outputCount + " outputs");
    }

    private Netlist build(String name) throws IOException {
        NetlistBuilder builder = new NetlistBuilder(name).shape(Shape.SUM_OF_PRODUCTS);
        String[] given = Arrays.copyOf(inputNames.toArray(new String[0]), inputCount);
        for (String input : UniqueNames.ofSources(given, inputCount, builder)) {
            builder.input(input);
        }
        // The rows that, with the ON-set, decide the don't-cares.
        boolean byOffSet = type.equals("fr");
        Map<Integer, IntArrayList> others = byOffSet ? zeros : type.equals("f") ? Map.of() : dashes;
        int[] products = products(builder);
        builder.nets(net -> rowNamed(net, products));
        for (int output = 0; output < outputCount; output++) {
            Limits.checkInterrupt();
            int on = sum(builder, ones, output, products);
            int other = sum(builder, others, output, products);
            builder.output(
                    output < outputNames.size() ? outputNames.get(output) : UniqueNames.positional('o', output),
                    on,
                    byOffSet ? builder.and(Literals.not(on), Literals.not(other)) : other);
        }
        return builder.build();
    }

    /** Makes the AND of each row, used or not. */
    private int[] products(NetlistBuilder builder) throws IOException {
        int[] all = literals.toIntArray();
        int[] products = new int[rowEnds.size()];
        for (int row = 0; row < products.length; row++) {
            Limits.checkInterrupt();
            int start = row == 0 ? 0 : rowEnds.getInt(row - 1);
            products[row] = builder.and(Arrays.copyOfRange(all, start, rowEnds.getInt(row)));
        }
        return products;
    }

    /** The rows are the inner nets {@code row 0}, {@code row 1} and so on. No name in a PLA has a blank. */
    private static int rowNamed(String net, int[] products) {
        Matcher name = ROW_NAME.matcher(net);
        int row = name.matches() ? Integer.parseInt(name.group(1)) : products.length;
        return row < products.length ? products[row] : UNDECLARED;
    }

    private static int sum(NetlistBuilder builder, Map<Integer, IntArrayList> set, int output, int[] products) {
        IntArrayList rows = set.get(output);
        int[] operands = rows == null ? new int[0] : rows.toIntArray();
        for (int i = 0; i < operands.length; i++) {
            operands[i] = products[operands[i]];
        }
        return builder.or(operands);
    }
}
