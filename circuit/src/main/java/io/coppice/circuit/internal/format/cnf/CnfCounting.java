package io.coppice.circuit.internal.format.cnf;

import io.coppice.circuit.Literals;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Source;
import io.coppice.circuit.internal.format.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a CNF file that say how to count its models: the projection and the weights. They may stand before the
 * header, so their variables are checked at the end.
 */
final class CnfCounting {
    private static final int ABSENT = 0;

    /** The most characters in a weight, and the most places between its last digit and the decimal point. */
    private static final int MAX_WEIGHT_DIGITS = 10_000;

    private static final MathContext FRACTION_PRECISION = new MathContext(100);

    /** In a {@code w} line, the weight that makes both literals weigh 1. */
    private static final BigDecimal UNWEIGHTED = BigDecimal.ONE.negate();

    private record Weight(BigDecimal value, int line) {}

    /** The variables that all lines of one kind list, and the first such line. */
    private record Listed(BitSet variables, int line) {}

    private final Source source;
    private final Map<Integer, Weight> weights = new LinkedHashMap<>();
    private @Nullable Listed shown;
    private @Nullable Listed independent;
    private int projectedTaskLine = ABSENT;
    private int variableWeightLine = ABSENT;
    private int largestVariable;
    private int largestVariableLine;

    CnfCounting(Source source) {
        this.source = source;
    }

    /** Takes the words after the {@code c} of a comment, which may be about something else. */
    void comment(List<String> words) throws FormatException {
        if (startsWith(words, "p", "show")) {
            shown = list(shown, words.subList(2, words.size()), "c p show");
        } else if (startsWith(words, "ind")
                && (words.size() == 1 || !Character.isLetter(words.get(1).charAt(0)))) {
            independent = list(independent, words.subList(1, words.size()), "c ind");
        } else if (startsWith(words, "p", "weight")) {
            literalWeight(words.subList(2, words.size()));
        } else if (startsWith(words, "t", "pmc") || startsWith(words, "t", "pwmc")) {
            projectedTaskLine = source.line();
        } else if (!source.lineWasEnded() && isCutKeyword(String.join(" ", words))) {
            throw source.error("the last line has no line end, and may be a projection or a weight that is cut short");
        }
    }

    private static boolean isCutKeyword(String text) {
        return !text.isEmpty() && ("p show".startsWith(text) || "p weight".startsWith(text) || "ind".startsWith(text));
    }

    /** Takes the words after the {@code w} of a line in Cachet's form, which weighs both literals of a variable. */
    void variableWeight(List<String> words) throws FormatException {
        if (words.size() != 2 || words.getFirst().startsWith("-")) {
            throw source.error(
                    "expected 'w VARIABLE WEIGHT'; the weight of a literal is 'c p weight LITERAL WEIGHT 0'");
        }
        if (!source.lineWasEnded()) {
            throw source.error("the last line has no line end, so its weight may be cut short");
        }
        int literal = Literals.of(variable(words.getFirst()));
        BigDecimal weight = weight(words.getLast());
        boolean unweighted = weight.compareTo(UNWEIGHTED) == 0;
        if (!unweighted && (weight.signum() < 0 || weight.compareTo(BigDecimal.ONE) > 0)) {
            throw source.error("the weight in a 'w' line is from 0 to 1, or -1, found " + Text.quote(words.getLast()));
        }
        put(literal, unweighted ? BigDecimal.ONE : weight);
        put(Literals.not(literal), unweighted ? BigDecimal.ONE : BigDecimal.ONE.subtract(weight));
        variableWeightLine = source.line();
    }

    /** Gives the builder, whose first signals are the variables, the projection and the weights. */
    void addTo(NetlistBuilder builder, int variableCount) throws FormatException {
        if (largestVariable > variableCount) {
            throw source.error(
                    largestVariableLine,
                    "variable " + largestVariable + " is past the " + variableCount + " declared variables");
        }
        BitSet counted = projection();
        if (counted == null) {
            counted = new BitSet();
            counted.set(1, variableCount + 1);
        } else {
            builder.projection(counted.stream().map(Literals::of).toArray());
        }
        for (Map.Entry<Integer, Weight> entry : weights.entrySet()) {
            int literal = entry.getKey();
            if (!weights.containsKey(Literals.not(literal))) {
                throw source.error(
                        entry.getValue().line(),
                        "literal " + spelled(literal) + " has a weight and " + spelled(Literals.not(literal))
                                + " has none, which model counters read differently: give both");
            }
            builder.weight(literal, entry.getValue().value());
        }
        if (variableWeightLine != ABSENT) {
            refuseUnweighted(counted);
        }
    }

    private @Nullable BitSet projection() throws FormatException {
        if (shown != null && independent != null && !shown.variables().equals(independent.variables())) {
            throw source.error(
                    Math.max(shown.line(), independent.line()), "'c p show' and 'c ind' list different variables");
        }
        Listed listed = shown != null ? shown : independent;
        if (listed == null && projectedTaskLine != ABSENT) {
            throw source.error(projectedTaskLine, "the file asks for a projected count, but has no 'c p show' line");
        }
        return listed == null ? null : listed.variables();
    }

    private void refuseUnweighted(BitSet counted) throws FormatException {
        for (int variable = counted.nextSetBit(0); variable >= 0; variable = counted.nextSetBit(variable + 1)) {
            if (!weights.containsKey(Literals.of(variable))) {
                throw source.error(
                        variableWeightLine,
                        "variable " + variable + " has no 'w' line, which model counters read differently: give one");
            }
        }
    }

    private Listed list(@Nullable Listed earlier, List<String> words, String start) throws FormatException {
        if (words.isEmpty() || !words.getLast().equals("0")) {
            throw source.error("expected '" + start + " VARIABLES 0', but the line does not end with 0");
        }
        Listed listed = earlier != null ? earlier : new Listed(new BitSet(), source.line());
        for (String word : words.subList(0, words.size() - 1)) {
            listed.variables().set(variable(word));
        }
        return listed;
    }

    private void literalWeight(List<String> words) throws FormatException {
        if (words.size() != 3 || !words.getLast().equals("0")) {
            throw source.error(
                    "expected 'LITERAL WEIGHT 0' after 'c p weight', found " + Text.quote(String.join(" ", words)));
        }
        int inversion = words.getFirst().startsWith("-") ? 1 : 0;
        put(Literals.of(variable(words.getFirst().substring(inversion))) ^ inversion, weight(words.get(1)));
    }

    private void put(int literal, BigDecimal value) throws FormatException {
        Weight earlier = weights.putIfAbsent(literal, new Weight(value, source.line()));
        if (earlier != null && earlier.value().compareTo(value) != 0) {
            throw source.error("literal " + spelled(literal) + " has another weight in line " + earlier.line());
        }
    }

    private int variable(String word) throws FormatException {
        int variable = source.number(word, ReadLimits.PORTS, "a variable");
        if (variable == 0) {
            throw source.error("expected a variable, found " + Text.quote(word));
        }
        if (variable > largestVariable) {
            largestVariable = variable;
            largestVariableLine = source.line();
        }
        return variable;
    }

    private BigDecimal weight(String word) throws FormatException {
        int slash = word.indexOf('/');
        try {
            return slash < 0
                    ? decimal(word)
                    : decimal(word.substring(0, slash)).divide(decimal(word.substring(slash + 1)), FRACTION_PRECISION);
        } catch (NumberFormatException | ArithmeticException e) {
            throw source.error("expected a weight such as 0.25, 2.5e-1 or 1/4, found " + Text.quote(word));
        }
    }

    private BigDecimal decimal(String word) throws FormatException {
        BigDecimal value = word.length() > MAX_WEIGHT_DIGITS ? null : new BigDecimal(word);
        if (value == null || Math.abs((long) value.scale()) > MAX_WEIGHT_DIGITS) {
            throw source.error(
                    "the weight " + Text.quote(word) + " is past the limit of " + MAX_WEIGHT_DIGITS + " digits");
        }
        return value;
    }

    private static String spelled(int literal) {
        return (Literals.isInverted(literal) ? "-" : "") + Literals.signal(literal);
    }

    private static boolean startsWith(List<String> words, String... start) {
        boolean same = words.size() >= start.length;
        for (int i = 0; same && i < start.length; i++) {
            same = words.get(i).equalsIgnoreCase(start[i]);
        }
        return same;
    }
}
