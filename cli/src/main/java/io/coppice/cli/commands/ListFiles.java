package io.coppice.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coppice.circuit.internal.files.OutputFile;
import io.coppice.cli.UsageException;
import io.coppice.cli.text.Layout;
import io.coppice.cli.text.LazyList;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Results as lines for other programs. */
final class ListFiles {
    static final String CSV = ".csv";
    static final String TEXT = ".txt";

    /** What a spreadsheet would run as a formula, or turn into a number or a date, and what starts as the guard against that does. */
    private static final Pattern NO_PLAIN_TEXT =
            Pattern.compile("(?s)[\\s\\p{Z}]*[-=+@'\uFF1D\uFF0B\uFF0D\uFF20].*|\\s*\\.?\\d[-+\\d\\s.,:/%eE]*");

    private ListFiles() {}

    /** Returns the one that the file's name has. */
    static String requireEnding(Path file, String... endings) {
        return Stream.of(endings)
                .filter(file.toString().toLowerCase(Locale.ROOT)::endsWith)
                .findFirst()
                .orElseThrow(() -> new UsageException(file + " must end in " + String.join(" or ", endings)));
    }

    /** A heading, and a line for each row, whose values are in the order of the columns. */
    static List<String> csv(List<String> columns, List<? extends Map<String, ?>> rows) {
        return LazyList.of(
                1 + rows.size(),
                line -> (line == 0 ? columns : rows.get(line - 1).values())
                        .stream().map(ListFiles::cell).collect(Collectors.joining(",")));
    }

    private static String cell(Object value) {
        if (!(value instanceof String name)) {
            return value.toString();
        }
        String guard = NO_PLAIN_TEXT.matcher(name).matches() ? "'" : "";
        return '"' + guard + Layout.printable(name).replace("\"", "\"\"") + '"';
    }

    static void write(List<String> lines, Path file) throws IOException {
        OutputFile.write(file, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
            for (String line : lines) {
                writer.append(line).append('\n');
            }
            writer.flush();
        });
    }
}
