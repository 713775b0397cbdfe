package io.coppice.circuit.internal.format.cnf;

import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The names that comments such as {@code c 1 Base} give to the variables of a formula. Prose such as
 * {@code c 3 pigeons} has the same form, so a comment that reads like prose counts only within a list of names.
 */
final class CnfNames {
    /** The Kconfig types that feature models put after a name. */
    private static final Set<String> TYPES =
            Set.of("bool", "boolean", "nonbool", "tristate", "string", "int", "hex", "choice_bool", "hidden_bool");

    private static final Set<String> VARIABLES = Set.of("variable", "variables", "var", "vars");
    private static final Set<String> CLAUSES = Set.of("clause", "clauses");

    /** What else a comment may count, in the singular. */
    private static final Set<String> COUNTED = Set.of("literal", "constraint", "xor", "solution", "model");

    private static final int SHORTEST_PLURAL = 4;

    /** So many plain names are a list, even if their numbers have gaps. */
    private static final int LONG_LIST = 8;

    /** How the text after the number reads. Of several comments with one number, the first of the best counts. */
    private enum Wording {
        NAME,
        PROSE,
        COUNT
    }

    private record Comment(String text, String firstWord, Wording wording) {}

    private final Map<Integer, Comment> comments = new HashMap<>();

    /** Takes the words after the {@code c} of a comment. */
    void add(List<String> words) {
        if (words.size() < 2) {
            return;
        }
        String number = words.getFirst(); // a dollar sign after it marks an auxiliary variable
        long variable = Text.natural(number, 0, number.length() - (number.endsWith("$") ? 1 : 0));
        if (variable <= 0 || variable > ReadLimits.PORTS) {
            return;
        }
        boolean typed = words.size() > 2 && TYPES.contains(words.getLast());
        List<String> name = words.subList(1, words.size() - (typed ? 1 : 0));
        String firstWord = withoutPunctuation(name.getFirst());
        Wording wording = typed || number.endsWith("$") ? Wording.NAME : wordingOf(firstWord, name.size());
        Comment earlier = comments.get((int) variable);
        if (earlier == null || wording.compareTo(earlier.wording()) < 0) {
            comments.put((int) variable, new Comment(String.join(" ", name), firstWord, wording));
        }
    }

    /** Returns the name of each variable, or null where it has none, given the numbers of the header. */
    @Nullable
    String[] given(int variableCount, int clauseCount) {
        dropCount(variableCount, VARIABLES);
        dropCount(clauseCount, CLAUSES);
        comments.keySet().removeIf(variable -> variable > variableCount);
        int listed = lastListed(variableCount);
        comments.entrySet()
                .removeIf(entry -> entry.getKey() > listed && entry.getValue().wording() != Wording.NAME);
        @Nullable String[] given = new String[variableCount];
        if (comments.size() > 1 || comments.containsKey(1)) {
            comments.forEach((variable, comment) -> given[variable - 1] = comment.text());
        }
        return given;
    }

    /** A comment that repeats a number of the header is prose even beside a list. */
    private void dropCount(int count, Set<String> nouns) {
        Comment comment = comments.get(count);
        if (comment != null && comment.wording() == Wording.COUNT && nouns.contains(comment.firstWord())) {
            comments.remove(count);
        }
    }

    /** Returns the last variable of the list of names, or 0. A short list starts at 1 and has no gaps. */
    private int lastListed(int variableCount) {
        int names = 0;
        for (Comment comment : comments.values()) {
            names += comment.wording() == Wording.NAME ? 1 : 0;
        }
        if (names >= LONG_LIST) {
            return variableCount;
        }
        int last = 0;
        boolean onlyCounts = true;
        for (Comment comment = comments.get(1); comment != null; comment = comments.get(last + 1)) {
            onlyCounts &= comment.wording() == Wording.COUNT;
            last++;
        }
        return onlyCounts || (last == 1 && variableCount > 1) ? 0 : last;
    }

    private static Wording wordingOf(String firstWord, int wordCount) {
        String noun = firstWord.toLowerCase(Locale.ROOT);
        boolean plural = noun.endsWith("s");
        if (VARIABLES.contains(noun)
                || CLAUSES.contains(noun)
                || COUNTED.contains(plural ? noun.substring(0, noun.length() - 1) : noun)) {
            return Wording.COUNT;
        }
        boolean prose = wordCount > 1 || (plural && noun.length() >= SHORTEST_PLURAL);
        for (int at = 0; prose && at < firstWord.length(); at++) {
            prose = Character.isLowerCase(firstWord.charAt(at));
        }
        return prose ? Wording.PROSE : Wording.NAME;
    }

    private static String withoutPunctuation(String word) {
        return ",.;:".indexOf(word.charAt(word.length() - 1)) < 0 ? word : word.substring(0, word.length() - 1);
    }
}
