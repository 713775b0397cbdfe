package io.coppice.cli;

import com.google.gson.stream.JsonWriter;
import io.coppice.api.Statistics;
import io.coppice.circuit.Port;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The result of a command: named fields in order, printed as JSON or as a short table. A value is null, a string, a
 * number, a list or a map of values. An exact count is a {@link BigInteger}, and a string in JSON.
 */
final class Report {
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    /** Sets a field. One that was set before keeps its place. */
    Report put(String name, @Nullable Object value) {
        fields.put(name, value);
        return this;
    }

    void putAll(Map<String, Object> more) {
        fields.putAll(more);
    }

    /** A time, to the millisecond. */
    static double seconds(Duration time) {
        return (double) time.toMillis() / 1e3;
    }

    /** The name of a constant, as the result spells it. */
    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** A row for each port, with its name and room for more. */
    static List<Map<String, Object>> namedRows(List<Port> ports) {
        List<Map<String, Object>> rows = new ArrayList<>();
        ports.forEach(port -> rows.add(new LinkedHashMap<>(Map.of("name", port.name()))));
        return rows;
    }

    /** The fields that --stats adds. */
    static Map<String, Object> figures(Statistics statistics) {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("peakLiveNodes", statistics.nodes().peakLive());
        figures.put("createdNodes", statistics.nodes().created());
        figures.put("peakBytes", statistics.bytes().peak());
        figures.put("collections", statistics.pauses().collections());
        figures.put("collectionSeconds", seconds(statistics.pauses().collectionTime()));
        figures.put("reorderings", statistics.pauses().reorderings());
        figures.put("reorderingSeconds", seconds(statistics.pauses().reorderingTime()));
        return figures;
    }

    /** The value of an assignment: each name to 0 or 1, by whether its index is set. */
    static Map<String, Integer> assignment(List<String> names, BitSet values) {
        Map<String, Integer> assignment = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            assignment.put(names.get(i), values.get(i) ? 1 : 0);
        }
        return assignment;
    }

    void printJson(PrintWriter out) throws IOException {
        write(new JsonWriter(out), fields);
        out.println();
    }

    private static void write(JsonWriter json, @Nullable Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.beginObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                write(json.name(String.valueOf(entry.getKey())), entry.getValue());
            }
            json.endObject();
        } else if (value instanceof List<?> list) {
            json.beginArray();
            for (Object element : list) {
                write(json, element);
            }
            json.endArray();
        } else if (value instanceof Number number && !(value instanceof BigInteger)) {
            json.value(number);
        } else {
            json.value(value == null ? null : value.toString());
        }
    }

    /** Prints the plain fields, and then each list of rows as a table. */
    void printText(PrintWriter out) {
        List<List<String>> plain = new ArrayList<>();
        List<List<List<String>>> tables = new ArrayList<>();
        fields.forEach((name, value) -> {
            if (value instanceof List<?> rows && !rows.isEmpty() && rows.getFirst() instanceof Map<?, ?> first) {
                if (first.keySet().equals(Set.of("name"))) {
                    plain.add(List.of(name, Integer.toString(rows.size())));
                } else {
                    tables.add(table(first, rows));
                }
            } else if (value != null) {
                plain.add(List.of(name, text(value)));
            }
        });
        printAligned(out, plain);
        for (List<List<String>> table : tables) {
            out.println();
            printAligned(out, table);
        }
    }

    private static List<List<String>> table(Map<?, ?> first, List<?> rows) {
        List<List<String>> table = new ArrayList<>();
        table.add(first.keySet().stream().map(Report::text).toList());
        for (Object row : rows) {
            table.add(((Map<?, ?>) row).values().stream().map(Report::text).toList());
        }
        return table;
    }

    private static String text(@Nullable Object value) {
        List<String> parts = new ArrayList<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, element) -> parts.add(text(key) + "=" + text(element)));
        } else if (value instanceof List<?> list) {
            list.forEach(element -> parts.add(text(element)));
        } else {
            return printable(String.valueOf(value));
        }
        return parts.isEmpty() ? "none" : String.join(" ", parts);
    }

    /** Names come from files, and must not steer the terminal. */
    static String printable(String text) {
        StringBuilder result = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            result.append(
                    Character.isISOControl(c)
                            ? "\\x" + Integer.toHexString(0x100 | c).substring(1)
                            : c);
        }
        return result.toString();
    }

    private static void printAligned(PrintWriter out, List<List<String>> rows) {
        int[] widths = new int[rows.isEmpty() ? 0 : rows.getFirst().size()];
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        for (List<String> row : rows) {
            for (int column = 0; column + 1 < widths.length; column++) {
                out.print(row.get(column));
                out.print(" ".repeat(widths[column] - row.get(column).length() + 2));
            }
            out.println(widths.length == 0 ? "" : row.getLast());
        }
    }
}
