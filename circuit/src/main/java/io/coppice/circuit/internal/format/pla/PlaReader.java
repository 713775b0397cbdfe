package io.coppice.circuit.internal.format.pla;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Source;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.UniqueNames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads espresso's PLA format. The rows are kept until the end, since names and phases may follow them. */
public final class PlaReader {
    private static final int UNDECLARED = -1;

    /** Espresso's note of the outputs whose complement it has minimised. */
    private static final String PHASE_NOTE = "#.phase";

    /** A {@code .symbolic} has a list of columns and a list of labels, each ended by a semicolon. */
    private static final int SYMBOLIC_LISTS = 2;

    /** The names after {@code .ilb} or {@code .ob}, and the line of that directive. */
    private record Labels(List<String> words, int line) {}

    private final Source source;
    private int inputCount = UNDECLARED;
    private int outputCount = UNDECLARED;
    private int declaredRows = UNDECLARED;
    private @Nullable PlaType declaredType;
    private @Nullable Labels inputLabels;
    private @Nullable Labels outputLabels;
    private @Nullable String phases;
    private int phaseLine;
    private @Nullable PlaMatrix matrix;
    private boolean ended;

    /** What the last directive left open, and the next line may continue. */
    private List<String> openLabels = new ArrayList<>();

    private int missingLabels;
    private long missingSemicolons;

    private PlaReader(Source source) {
        this.source = source;
    }

    public static Netlist read(Source source, String name) throws IOException {
        PlaReader reader = new PlaReader(source);
        reader.parse();
        return reader.build(name, reader.completeMatrix());
    }

    private void parse() throws IOException {
        for (String line = source.readLine(); line != null; line = source.readLine()) {
            String text = Text.withoutComment(line);
            if (text.isEmpty()) {
                comment(Text.trim(line));
            } else if (ended) {
                refuseLogicAfterEnd(text);
            } else if (text.startsWith(".")) {
                directive(Text.words(text));
            } else if (!continuesDirective(text)) {
                rowOrTitle(text);
            }
            if (ended && source.peek(0) == 0) {
                return; // padding
            }
        }
    }

    private void comment(String text) throws FormatException {
        if (!Text.firstWord(text).equalsIgnoreCase(PHASE_NOTE)) {
            return;
        }
        if (phases != null) {
            throw source.error(PHASE_NOTE + " stands twice, here and in line " + phaseLine);
        }
        phases = String.join("", Text.words(Text.withoutComment(text.substring(PHASE_NOTE.length()))));
        phaseLine = source.line();
    }

    private void refuseLogicAfterEnd(String text) throws FormatException {
        String keyword = Text.firstWord(text);
        if (isRow(text) || keyword.equalsIgnoreCase(".i") || keyword.equalsIgnoreCase(".o")) {
            throw source.error(Text.quote(text) + " follows .e, which ends the PLA");
        }
    }

    private void rowOrTitle(String text) throws FormatException {
        missingLabels = 0;
        missingSemicolons = 0;
        if (matrix != null) {
            matrix.addLine(text);
        } else if (inputCount != UNDECLARED || outputCount != UNDECLARED || isRow(text)) {
            throw source.error("a row stands before .i and .o");
        }
    }

    /** Tells a row from a title, a rule of dashes or other prose, which may stand before and after a PLA. */
    private static boolean isRow(String text) {
        return text.chars().allMatch(c -> PlaMatrix.isRowCharacter((char) c) || Text.isBlank(c))
                && (text.indexOf('0') >= 0 || text.indexOf('1') >= 0 || Text.skipWord(text, 0) < text.length());
    }

    /** Labels and symbolic variables may run over several lines, none of which looks like a row. */
    private boolean continuesDirective(String text) throws FormatException {
        if (missingSemicolons > 0 && (semicolons(text) > 0 || hasNoPartOfRow(text))) {
            missingSemicolons -= semicolons(text);
            return true;
        }
        if (missingLabels > 0 && hasNoPartOfRow(text)) {
            addLabels(Text.words(text));
            return true;
        }
        return false;
    }

    private static boolean hasNoPartOfRow(String text) {
        return Text.words(text).stream().noneMatch(word -> PlaMatrix.isRowCharacter(word.charAt(0)));
    }

    private static long semicolons(String text) {
        return text.chars().filter(c -> c == ';').count();
    }

    private void directive(List<String> words) throws FormatException {
        if (matrix != null) {
            matrix.refuseUnfinishedRow();
        }
        missingLabels = 0;
        missingSemicolons = 0;
        List<String> arguments = words.subList(1, words.size());
        String argument = String.join(" ", arguments);
        switch (words.get(0).toLowerCase(Locale.ROOT)) {
            case ".i" -> inputCount = count(inputCount, argument, ReadLimits.PORTS, "the number of inputs");
            case ".o" -> outputCount = count(outputCount, argument, ReadLimits.PORTS, "the number of outputs");
            case ".p" -> declaredRows = count(declaredRows, argument, ReadLimits.SIZE, "the number of rows");
            case ".ilb" -> inputLabels = labels(inputLabels, arguments, inputCount, "inputs");
            case ".ob" -> outputLabels = labels(outputLabels, arguments, outputCount, "outputs");
            case ".type" -> declareType(argument);
            case ".e", ".end" -> ended = true;
            case ".mv", ".label", ".kiss", ".s", ".r" ->
                throw source.error(words.get(0) + " is not supported: only PLAs of binary variables are read");
            case ".symbolic", ".symbolic-output" -> missingSemicolons = SYMBOLIC_LISTS - semicolons(argument);
            case ".phase", ".pair", ".model", ".name" -> {}
            default -> throw source.error("unknown directive " + Text.quote(words.get(0)));
        }
        if (matrix == null && inputCount != UNDECLARED && outputCount != UNDECLARED) {
            matrix = new PlaMatrix(source, inputCount, outputCount);
        }
    }

    private int count(int earlier, String argument, int limit, String what) throws FormatException {
        int count = source.number(argument, limit, what);
        if (earlier != UNDECLARED && earlier != count) {
            throw source.error(what + " is declared twice");
        }
        return count;
    }

    private Labels labels(@Nullable Labels earlier, List<String> names, int columns, String side)
            throws FormatException {
        if (earlier != null && !earlier.words().equals(names)) {
            throw source.error("the " + side + " are named twice, here and in line " + earlier.line());
        }
        openLabels = new ArrayList<>();
        missingLabels = columns;
        addLabels(names);
        return new Labels(openLabels, source.line());
    }

    private void addLabels(List<String> names) throws FormatException {
        if (!source.lineWasEnded()) {
            throw source.error("the last line has no line end, so its last label may be cut short");
        }
        openLabels.addAll(names);
        missingLabels -= names.size();
    }

    /** Espresso reads each row by the type that holds when it comes, so the type may not change after a row. */
    private void declareType(String keyword) throws FormatException {
        for (PlaType named : PlaType.values()) {
            if (named.keyword().equalsIgnoreCase(keyword)) {
                if (named != type() && declaredType != null) {
                    throw source.error("the type is declared twice");
                }
                if (named != type() && matrix != null && !matrix.cubes().isEmpty()) {
                    throw source.error(".type must stand before the rows");
                }
                declaredType = named;
                return;
            }
        }
        throw source.error("the type of a PLA is f, fd, fr or fdr, found " + Text.quote(keyword));
    }

    private PlaType type() {
        return declaredType == null ? PlaType.FD : declaredType;
    }

    private PlaMatrix completeMatrix() throws FormatException {
        if (matrix == null) {
            throw source.error(1, "the file has no " + (inputCount == UNDECLARED ? ".i" : ".o") + " line");
        }
        matrix.refuseUnfinishedRow();
        int rows = matrix.cubes().size();
        if (!ended && rows < declaredRows) {
            throw source.error("the file ends after " + rows + " of the " + declaredRows
                    + " rows that .p declares, without .e: it is cut short, or .p is wrong");
        }
        if (!ended && rows == 0 && declaredRows == UNDECLARED) {
            throw source.error("the file ends without a row and without .e: it may be cut short");
        }
        if (declaredRows != UNDECLARED && declaredRows != rows) {
            source.warn("the file has " + rows + " rows, but .p declares " + declaredRows);
        }
        return matrix;
    }

    private Netlist build(String name, PlaMatrix rows) throws IOException {
        NetlistBuilder builder = new NetlistBuilder(name);
        UniqueNames.addInputs(given(inputLabels, inputCount), builder);
        List<String> outputs = UniqueNames.ofOutputs(given(outputLabels, outputCount), outputCount, builder);
        String bits = phaseBits();
        PlaFunctions functions = new PlaFunctions(source, rows, type(), builder, inputCount);
        for (int column = 0; column < outputCount; column++) {
            functions.addOutput(column, outputs.get(column), bits.charAt(column) == '0');
        }
        return builder.build();
    }

    private @Nullable String[] given(@Nullable Labels labels, int columns) throws FormatException {
        if (labels == null) {
            return new String[columns];
        }
        if (labels.words().size() > columns) {
            throw source.error(
                    labels.line(), "there are " + labels.words().size() + " names for " + columns + " columns");
        }
        return Arrays.copyOf(labels.words().toArray(new String[0]), columns);
    }

    private String phaseBits() throws FormatException {
        if (phases == null) {
            return "1".repeat(outputCount);
        }
        if (phases.length() != outputCount || !phases.chars().allMatch(c -> c == '0' || c == '1')) {
            throw source.error(
                    phaseLine,
                    PHASE_NOTE + " needs a 0 or 1 for each of the " + outputCount + " outputs, found "
                            + Text.quote(phases));
        }
        return phases;
    }
}
