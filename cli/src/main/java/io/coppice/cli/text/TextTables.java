package io.coppice.cli.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Prints a result in aligned columns. */
public final class TextTables {
    /** A longer cell sticks out, so that one long name does not widen every row. */
    private static final int WIDEST_COLUMN = 48;

    private static final int GAP = 2;

    /** A long table is aligned and printed in parts of this size, which bounds the heap and the time past a limit. */
    private static final int BATCH_CHARACTERS = 1 << 20;

    private static final List<Layout.Column> LABEL_AND_VALUE =
            List.of(new Layout.Column("", false), new Layout.Column("", false));

    private TextTables() {}

    /** Returns how many rows there was no time for. A table that is cut ends in a line that says so. */
    public static long print(Layout layout, PrintWriter out, BooleanSupplier hasTime) {
        List<List<String>> figures = new ArrayList<>();
        layout.figures().forEach(figure -> figures.add(List.of(figure.label(), figure.value())));
        printAligned(LABEL_AND_VALUE, new int[LABEL_AND_VALUE.size()], figures, out);
        long omitted = 0;
        for (Layout.Table table : layout.tables()) {
            out.println();
            int left = table.rows().size() - printTable(table, out, hasTime);
            if (left > 0) {
                out.println("(the time limit left no time for the other " + left + " rows)");
            }
            omitted += left;
        }
        return omitted;
    }

    private static int printTable(Layout.Table table, PrintWriter out, BooleanSupplier hasTime) {
        int[] widths = new int[table.columns().size()];
        List<List<String>> batch = new ArrayList<>();
        batch.add(table.columns().stream().map(Layout.Column::heading).toList());
        long characters = 0;
        int printed = 0;
        for (; printed < table.rows().size() && hasTime.getAsBoolean(); printed++) {
            List<String> row = table.rows().get(printed);
            batch.add(row);
            for (String cell : row) {
                characters += cell.length() + GAP;
            }
            if (characters >= BATCH_CHARACTERS) {
                printAligned(table.columns(), widths, batch, out);
                batch.clear();
                characters = 0;
            }
        }
        printAligned(table.columns(), widths, batch, out);
        return printed;
    }

    /** Widens the columns first, where these rows need it. */
    private static void printAligned(
            List<Layout.Column> columns, int[] widths, List<List<String>> rows, PrintWriter out) {
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                int length = row.get(column).length();
                widths[column] = Math.max(widths[column], length > WIDEST_COLUMN ? 0 : length);
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = row.get(column);
                int padding = Math.max(0, widths[column] - cell.length());
                int before = columns.get(column).isNumeric() ? padding : 0;
                line.repeat(' ', before).append(cell).repeat(' ', padding - before + GAP);
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
