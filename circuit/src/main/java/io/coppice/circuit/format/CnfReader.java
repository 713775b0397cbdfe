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
import java.util.Set;
import org.agrona.collections.IntArrayList;

/** Reads DIMACS CNF. The clauses are kept until the end, since the comments that name variables may follow them. */
final class CnfReader {
    private static final int NO_HEADER = -1;

    /** The Kconfig types that feature models put after a name. */
    private static final Set<String> TYPES =
            Set.of("bool", "boolean", "nonbool", "tristate", "string", "int", "hex", "choice_bool", "hidden_bool");

    private final Source source;
    private final Map<Long, String> names = new HashMap<>();
    private final IntArrayList literals = new IntArrayList();
    private final IntArrayList clauseEnds = new IntArrayList();
    private int variableCount = NO_HEADER;
    private int declaredClauses;
    private boolean inClause;

    private CnfReader(Source source) {
        this.source = source;
    }

    static Netlist read(Source source, String name) throws IOException {
        CnfReader reader = new CnfReader(source);
        reader.parse();
        return reader.build(name);
    }

    private void parse() throws IOException {
        for (String line = source.readLine(); line != null; line = source.readLine()) {
            String text = Text.trim(line);
            if (text.startsWith("%")) {
                break;
            } else if (text.startsWith("c")) {
                comment(Text.words(text));
            } else if (variableCount != NO_HEADER) {
                numbers(text);
            } else if (!text.isEmpty()) {
                header(text);
            }
        }
        if (variableCount == NO_HEADER) {
            throw source.error("the file has no 'p cnf' line");
        }
        if (inClause) {
            if (clauseEnds.size() + 1 < declaredClauses) {
                throw source.error("the file ends inside clause " + (clauseEnds.size() + 1) + " of " + declaredClauses);
            }
            source.warn("the last clause does not end with 0");
            clauseEnds.addInt(literals.size());
        }
        if (clauseEnds.size() != declaredClauses) {
            source.warn("the file has " + clauseEnds.size() + " clauses, but declares " + declaredClauses);
        }
    }

    private void header(String text) throws FormatException {
        List<String> words = Text.words(text);
        if (words.size() != 4 || !words.get(0).equals("p") || !words.get(1).equals("cnf")) {
            throw source.error("expected 'p cnf VARIABLES CLAUSES', found " + Text.quote(text));
        }
        variableCount = source.number(words.get(2), Limits.PORTS, "the number of variables");
        declaredClauses = source.number(words.get(3), Limits.SIZE, "the number of clauses");
    }

    private void comment(List<String> words) {
        if (words.size() < 3 || !words.get(0).equals("c")) {
            return;
        }
        String number = words.get(1); // a dollar sign after it marks an auxiliary variable
        long variable = Text.natural(number, 0, number.length() - (number.endsWith("$") ? 1 : 0));
        boolean typed = words.size() > 3 && TYPES.contains(words.getLast());
        if (variable > 0 && variable <= Limits.PORTS) {
            names.putIfAbsent(variable, String.join(" ", words.subList(2, words.size() - (typed ? 1 : 0))));
        }
    }

    private void numbers(String text) throws FormatException {
        int at = 0;
        while (at < text.length()) {
            int end = Text.skipWord(text, at);
            boolean negative = text.charAt(at) == '-';
            long variable = Text.natural(text, negative ? at + 1 : at, end);
            if (variable < 0 || (variable == 0 && negative)) {
                throw source.error("expected a literal, found " + Text.quote(text.substring(at, end)));
            }
            if (variable > variableCount) {
                throw source.error("literal " + Text.quote(text.substring(at, end)) + " is past the " + variableCount
                        + " declared variables");
            }
            if (variable != 0) {
                literals.addInt(Literals.of((int) variable) ^ (negative ? 1 : 0));
            } else if (inClause || clauseEnds.size() < declaredClauses) {
                clauseEnds.addInt(literals.size());
            }
            inClause = variable != 0;
            if (literals.size() + clauseEnds.size() > Limits.SIZE) {
                throw source.error(Limits.tooLarge());
            }
            at = Text.skipBlanks(text, end);
        }
    }

    private Netlist build(String name) throws IOException {
        NetlistBuilder builder = new NetlistBuilder(name).shape(Shape.CLAUSES);
        String[] given = new String[variableCount];
        // A lone comment such as "c 42 variables" is prose, not a name.
        if (names.size() > 1 || names.containsKey(1L)) {
            for (Map.Entry<Long, String> entry : names.entrySet()) {
                if (entry.getKey() <= variableCount) {
                    given[entry.getKey().intValue() - 1] = entry.getValue();
                }
            }
        }
        for (String input : UniqueNames.ofSources(given, variableCount, builder)) {
            builder.input(input);
        }
        int[] all = literals.toIntArray();
        int[] clauses = new int[clauseEnds.size()];
        for (int i = 0; i < clauses.length; i++) {
            Limits.checkInterrupt();
            int start = i == 0 ? 0 : clauseEnds.getInt(i - 1);
            clauses[i] = builder.or(Arrays.copyOfRange(all, start, clauseEnds.getInt(i)));
        }
        return builder.output("o0", builder.and(clauses)).build();
    }
}
