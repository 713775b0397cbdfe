package io.coppice.cli.text;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A result as people read it, on a terminal or on a page. All its text is printable.
 *
 * @param figures a label and a value for each plain field that is known
 * @param tables one for each field that lists rows
 */
public record Layout(List<Figure> figures, List<Table> tables) {
    public record Figure(String label, String value) {}

    /** Its rows are formatted as they are read, which for long numbers takes time. */
    public record Table(String label, List<Column> columns, List<List<String>> rows) {}

    public record Column(String heading, boolean isNumeric) {}

    public static Layout of(Map<String, @Nullable Object> fields) {
        List<Figure> figures = new ArrayList<>();
        List<Table> tables = new ArrayList<>();
        fields.forEach((name, value) -> {
            if (value instanceof List<?> rows && holdsRows(rows)) {
                figures.add(new Figure(label(name), Integer.toString(rows.size())));
                if (!rows.isEmpty() && rows.getFirst() instanceof Map<?, ?> first && !holdsOnlyNames(name, first)) {
                    tables.add(table(name, first, rows));
                }
            } else if (name.endsWith("Bytes") && value instanceof Long bytes) {
                figures.add(new Figure(label(name.replace("Bytes", "Memory")), Units.bytes(bytes)));
            } else if (value != null) {
                figures.add(new Figure(label(name), text(value)));
            }
        });
        return new Layout(figures, tables);
    }

    public static boolean holdsRows(List<?> list) {
        return list.isEmpty() || list.getFirst() instanceof Map<?, ?>;
    }

    private static boolean holdsOnlyNames(String field, Map<?, ?> row) {
        return row.isEmpty() || (field.equals("outputs") && row.keySet().equals(Set.of("name")));
    }

    private static Table table(String field, Map<?, ?> first, List<?> rows) {
        List<Column> columns = new ArrayList<>();
        first.forEach((key, value) -> columns.add(new Column(
                field.equals("outputs") && key.equals("name") ? "output" : text(key), value instanceof Number)));
        List<List<String>> cells = LazyList.of(rows.size(), index -> {
            Map<?, ?> row = (Map<?, ?>) rows.get(index);
            List<String> line = new ArrayList<>();
            for (Object key : first.keySet()) {
                Object value = row.get(key); // a limit can leave later rows unfinished
                line.add(value == null ? "" : text(value));
            }
            return line;
        });
        return new Table(label(field), columns, cells);
    }

    /** The words of a JSON field's name. */
    private static String label(String name) {
        StringBuilder words = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            words.append(Character.isUpperCase(c) ? " " : "").append(Character.toLowerCase(c));
        }
        return words.toString();
    }

    private static String text(@Nullable Object value) {
        List<String> parts = new ArrayList<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, element) -> parts.add(text(key) + "=" + text(element)));
        } else if (value instanceof List<?> cubes && !cubes.isEmpty() && holdsRows(cubes)) {
            cubes.forEach(cube -> parts.add(Map.of().equals(cube) ? "always" : text(cube)));
            return String.join(", ", parts);
        } else if (value instanceof List<?> list) {
            list.forEach(element -> parts.add(text(element)));
        } else if (value instanceof Boolean truth) {
            return truth ? "yes" : "no";
        } else if (value instanceof Double number && number >= 1e-6 && number < 1e-3) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        } else {
            return printable(String.valueOf(value));
        }
        return parts.isEmpty() ? "none" : String.join(" ", parts);
    }

    /** Names come from files, and must neither steer the terminal nor turn the text around them. */
    public static String printable(String text) {
        StringBuilder result = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c)) {
                result.append("\\x").append(Integer.toHexString(0x100 | c).substring(1));
            } else if (setsDirection(c)) {
                result.append("\\u").append(Integer.toHexString(c));
            } else {
                result.append(c);
            }
        }
        return result.toString();
    }

    /** Returns at most so many characters of a text, printable, and an ellipsis if there were more. */
    public static String shortened(String text, int length) {
        boolean fits = text.codePointCount(0, text.length()) <= length;
        return printable(fits ? text : text.substring(0, text.offsetByCodePoints(0, length)) + "…");
    }

    private static boolean setsDirection(char c) {
        return (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    }
}
