package io.coppice.circuit.internal.format.cnf;

import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Shape;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Source;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.UniqueNames;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.agrona.collections.IntArrayList;

/**
 * Reads DIMACS CNF, with XOR clauses. The clauses are kept until the end, since the comments that name variables may
 * follow them.
 */
public final class CnfReader {
    private static final int NO_HEADER = -1;
    private static final int NO_LINE = 0;

    private final Source source;
    private final CnfNames names = new CnfNames();
    private final CnfCounting counting;
    private final IntArrayList literals = new IntArrayList();
    private final IntArrayList clauseEnds = new IntArrayList();
    private final BitSet xorClauses = new BitSet();
    private int variableCount = NO_HEADER;
    private int declaredClauses;
    private boolean inClause;
    private int endMarkLine = NO_LINE;

    /** The clauses that have something before their 0. */
    private int writtenClauses;

    /** The line of the first 0 that stands alone, and whether a written clause follows it. */
    private int loneZeroLine = NO_LINE;

    private boolean clauseAfterLoneZero;

    private CnfReader(Source source) {
        this.source = source;
        this.counting = new CnfCounting(source);
    }

    public static Netlist read(Source source, String name) throws IOException {
        CnfReader reader = new CnfReader(source);
        reader.parse();
        reader.checkCompleteness();
        return reader.build(name);
    }

    private void parse() throws IOException {
        for (String line = source.readLine(); line != null; line = source.readLine()) {
            String text = Text.trim(line);
            if (!text.isEmpty()) {
                statement(text);
            }
            if (endMarkLine != NO_LINE && source.peek(0) == 0) {
                return; // padding
            }
        }
    }

    private void statement(String text) throws FormatException {
        char first = Character.toLowerCase(text.charAt(0));
        boolean firstStandsAlone = Text.skipWord(text, 0) == 1;
        if (first == 'c') {
            List<String> words = Text.words(text.substring(1));
            counting.comment(words);
            if (firstStandsAlone && endMarkLine == NO_LINE) {
                names.add(words);
            }
        } else if (first == 'w' && firstStandsAlone) {
            counting.variableWeight(Text.words(text.substring(1)));
        } else if (endMarkLine != NO_LINE) {
            refuseClauseAfterEnd(text);
        } else if (first == '%') {
            endMarkLine = source.line();
        } else if (variableCount == NO_HEADER) {
            header(text);
        } else {
            clauses(text);
        }
    }

    /** SATLIB puts a 0 after the end mark. A clause there shows that the mark was meant to start a comment. */
    private void refuseClauseAfterEnd(String text) throws FormatException {
        int start = isXorMark(text.charAt(0)) ? Text.skipBlanks(text, 1) : 0;
        int digits = text.startsWith("-", start) ? start + 1 : start;
        if (Text.natural(text, digits, Text.skipWord(text, digits)) > 0) {
            throw source.error("a clause follows the % in line " + endMarkLine
                    + ", which ends the formula: a comment starts with c");
        }
    }

    private void header(String text) throws FormatException {
        List<String> words = Text.words(text);
        if (words.size() != 4
                || !words.get(0).equalsIgnoreCase("p")
                || !words.get(1).equalsIgnoreCase("cnf")) {
            throw source.error("expected 'p cnf VARIABLES CLAUSES', found " + Text.quote(text));
        }
        variableCount = source.number(words.get(2), ReadLimits.PORTS, "the number of variables");
        declaredClauses = source.number(words.get(3), ReadLimits.SIZE, "the number of clauses");
    }

    private void clauses(String text) throws FormatException {
        int at = 0;
        while (at < text.length()) {
            int end;
            if (!inClause && isXorMark(text.charAt(at))) {
                xorClauses.set(clauseEnds.size());
                inClause = true;
                end = at + 1;
            } else {
                end = Text.skipWord(text, at);
                number(text, at, end);
            }
            if (literals.size() + clauseEnds.size() > ReadLimits.SIZE) {
                throw source.error(ReadLimits.tooLarge());
            }
            at = Text.skipBlanks(text, end);
        }
    }

    private static boolean isXorMark(char c) {
        return c == 'x' || c == 'X';
    }

    private void number(String text, int at, int end) throws FormatException {
        boolean negative = text.charAt(at) == '-';
        long variable = Text.natural(text, negative ? at + 1 : at, end);
        if (variable < 0 || (variable == 0 && negative)) {
            throw source.error("expected a literal, found " + Text.quote(text.substring(at, end)));
        }
        if (variable > variableCount) {
            throw source.error("literal " + Text.quote(text.substring(at, end)) + " is past the " + variableCount
                    + " declared variables");
        }
        if (variable == 0) {
            endClause();
        } else {
            literals.addInt(Literals.of((int) variable) ^ (negative ? 1 : 0));
            inClause = true;
        }
    }

    /** A 0 that stands alone is an empty clause only if the header leaves room for one. */
    private void endClause() {
        if (inClause) {
            writtenClauses++;
            clauseAfterLoneZero = loneZeroLine != NO_LINE;
        } else if (loneZeroLine == NO_LINE) {
            loneZeroLine = source.line();
        }
        if (inClause || clauseEnds.size() < declaredClauses) {
            clauseEnds.addInt(literals.size());
        }
        inClause = false;
    }

    private void checkCompleteness() throws FormatException {
        if (variableCount == NO_HEADER) {
            throw source.error("the file has no 'p cnf' line");
        }
        int found = clauseEnds.size();
        if (inClause) {
            throw source.error("the file ends inside clause " + (found + 1) + " of " + declaredClauses
                    + ", before its 0: it may be cut short");
        }
        if (found < declaredClauses && endMarkLine == NO_LINE) {
            throw source.error("the file ends after " + found + " of the " + declaredClauses
                    + " clauses that it declares: it is cut short, or its header is wrong");
        }
        if (clauseAfterLoneZero && writtenClauses >= declaredClauses) {
            throw source.error(
                    loneZeroLine,
                    "a 0 stands alone between clauses, and the header does not count it: remove it, or declare it as"
                            + " an empty clause");
        }
        if (found != declaredClauses) {
            source.warn("the file has " + found + " clauses, but declares " + declaredClauses);
        }
    }

    private Netlist build(String name) throws IOException {
        NetlistBuilder builder = new NetlistBuilder(name).shape(Shape.CLAUSES);
        UniqueNames.addInputs(names.given(variableCount, declaredClauses), builder);
        counting.addTo(builder, variableCount);
        int[] all = literals.toIntArray();
        int[] clauses = new int[clauseEnds.size()];
        for (int i = 0; i < clauses.length; i++) {
            ReadLimits.checkInterrupt();
            int[] operands = Arrays.copyOfRange(all, i == 0 ? 0 : clauseEnds.getInt(i - 1), clauseEnds.getInt(i));
            clauses[i] = xorClauses.get(i) ? builder.xor(operands) : builder.or(operands);
        }
        String output = UniqueNames.ofOutputs(new String[1], 1, builder).getFirst();
        return builder.output(output, builder.and(clauses)).build();
    }
}
