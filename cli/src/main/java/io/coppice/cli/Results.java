package io.coppice.cli;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.google.gson.stream.JsonWriter;
import io.coppice.api.CancelToken;
import io.coppice.api.Statistics;
import io.coppice.circuit.Port;
import io.coppice.cli.text.Layout;
import io.coppice.cli.text.TextTables;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The result of a command: named fields in order, printed as JSON or laid out for people. A value is null, a string, a
 * number, a Boolean, a list or a map of values. An exact count is a {@link BigInteger}, and a string in JSON.
 */
public final class Results {
    public static final String LIMIT = "limit";
    public static final String ERROR = "error";
    private static final String STOPPED = "stopped";
    private static final String SIGNAL = "signal";
    private static final String VERSION = "version";
    private static final String OMITTED_ROWS = "omittedRows";
    private static final Gson GSON = new GsonBuilder()
            .serializeNulls()
            .disableHtmlEscaping()
            .registerTypeAdapter(BigInteger.class, (JsonSerializer<BigInteger>)
                    (count, type, context) -> new JsonPrimitive(count.toString()))
            .create();

    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    private @Nullable List<String> lines;

    /** Sets a field. One that was set before keeps its place. */
    public Results put(String name, @Nullable Object value) {
        fields.put(name, value);
        return this;
    }

    /** Gives fields their places, with null until their values are known. */
    public Results putUnknown(String... names) {
        Arrays.stream(names).forEach(name -> put(name, null));
        return this;
    }

    /** A time, to the millisecond. */
    public static double seconds(Duration time) {
        return (double) time.toMillis() / 1e3;
    }

    /** The name of a constant, as the result spells it. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** A row for each port, with its name and room for more. */
    public static List<Map<String, Object>> namedRows(List<Port> ports) {
        List<Map<String, Object>> rows = new ArrayList<>();
        ports.forEach(port -> rows.add(new LinkedHashMap<>(Map.of("name", port.name()))));
        return rows;
    }

    /** Adds each count to its row. */
    public static void putModels(List<Map<String, Object>> rows, List<BigInteger> models) {
        for (int i = 0; i < models.size(); i++) {
            rows.get(i).put("models", models.get(i));
        }
    }

    /** Sets the fields that --stats adds. */
    public void putStatistics(Statistics statistics) {
        put("peakLiveNodes", statistics.nodes().peakLive());
        put("createdNodes", statistics.nodes().created());
        put("peakBytes", statistics.bytes().peak());
        put("collections", statistics.pauses().collections());
        put("collectionSeconds", seconds(statistics.pauses().collectionTime()));
        put("reorderings", statistics.pauses().reorderings());
        put("reorderingSeconds", seconds(statistics.pauses().reorderingTime()));
        put("longestPauseSeconds", seconds(statistics.pauses().longest()));
        if (statistics.paging().bytes() > 0) {
            put("pagedBytes", statistics.paging().bytes());
            put("pagedRuns", statistics.paging().runs());
            put("pagedBytesInLongRuns", statistics.paging().bytesInLongRuns());
        }
    }

    /** Prints why a run could not begin, if its arguments ask for JSON. */
    public static void printRefusal(List<String> arguments, String cause, PrintWriter out) {
        if (arguments.contains("--json")) {
            out.println(GSON.toJson(new TreeMap<>(Map.of(ERROR, cause, VERSION, Version.number()))));
            out.flush();
        }
    }

    /** Notes that a signal has ended the run. A coverage is then unknown, since only a result or a limit tells it. */
    public Results stopBySignal() {
        fields.replace("coverage", null);
        return put(STOPPED, SIGNAL);
    }

    /** Whether the work has met a limit. */
    public boolean hasLimit() {
        return fields.containsKey(LIMIT);
    }

    /**
     * Prints the version, the fields that say what was run, and the result. Returns how many rows there was no time for. The JSON
     * is then still valid, and says so.
     */
    public long printJson(Map<String, String> run, PrintWriter out, BooleanSupplier hasTime, CancelToken signal)
            throws IOException {
        JsonWriter json = new JsonWriter(out).beginObject();
        json.name(VERSION).value(Version.number());
        for (Map.Entry<String, String> field : run.entrySet()) {
            json.name(field.getKey()).value(field.getValue());
        }
        long omitted = 0;
        for (Map.Entry<String, @Nullable Object> field : fields.entrySet()) {
            json.name(field.getKey());
            if (field.getValue() instanceof List<?> rows && Layout.holdsRows(rows)) {
                omitted += rows.size() - writeRows(json, rows, hasTime);
            } else {
                GSON.toJson(field.getValue(), Object.class, json);
            }
        }
        if (omitted > 0) {
            json.name(OMITTED_ROWS).value(omitted);
            if (!hasLimit() && !fields.containsKey(STOPPED)) {
                json.name(signal.isCancelled() ? STOPPED : LIMIT).value(signal.isCancelled() ? SIGNAL : "time");
            }
        }
        json.endObject();
        out.println();
        out.flush();
        return omitted;
    }

    private static int writeRows(JsonWriter json, List<?> rows, BooleanSupplier hasTime) throws IOException {
        json.beginArray();
        int written = 0;
        for (; written < rows.size() && hasTime.getAsBoolean(); written++) {
            GSON.toJson(rows.get(written), Object.class, json);
        }
        json.endArray();
        return written;
    }

    /** Has some lines printed for other programs, unless JSON is asked for. */
    public void printInPlaceOfTable(List<String> plain) {
        lines = plain;
    }

    /** Prints those lines, or else the table. Returns how many rows there was no time for. */
    public long printText(PrintWriter out, BooleanSupplier hasTime) {
        if (lines == null) {
            return TextTables.print(layOut(), out, hasTime);
        }
        int printed = 0;
        for (; printed < lines.size() && hasTime.getAsBoolean(); printed++) {
            out.println(lines.get(printed));
        }
        return (long) lines.size() - printed;
    }

    /** The fields as people read them. */
    public Layout layOut() {
        return Layout.of(fields);
    }
}
