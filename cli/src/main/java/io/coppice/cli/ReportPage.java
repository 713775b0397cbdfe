package io.coppice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/** The HTML of a report, section by section. Its size has a bound, whatever the size of the result. */
final class ReportPage {
    private static final int MAX_ROWS = 100;
    private static final int MAX_COLUMNS = 64;
    private static final int MAX_TEXT = 1000;
    private static final int MAX_CELL = 200;

    /** A longer value gets a line of its own. */
    private static final int MAX_TILE = 16;

    private final Markup page = new Markup();

    /** The arguments start with the command's name. */
    ReportPage(List<String> arguments, int exitCode) throws IOException {
        String command = Markup.shortened("coppice " + String.join(" ", arguments), MAX_TEXT);
        page.raw("""
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                """);
        page.element("title", command).raw("\n<style>\n" + styleSheet() + "</style></head><body>\n<header>");
        page.element("h1", "coppice " + arguments.getFirst());
        switch (exitCode) {
            case Exit.DONE -> page.element("span class=\"done\"", "done");
            case Exit.REFUTED -> page.element("span class=\"refuted\"", "refuted");
            default -> page.element("span class=\"stopped\"", "stopped at a limit");
        }
        page.raw("</header>\n").element("p class=\"command\"", command).raw("\n");
    }

    private static String styleSheet() throws IOException {
        try (InputStream in = Objects.requireNonNull(ReportPage.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    void addMessages(List<String> messages, long omitted) {
        messages.forEach(message -> page.element("p class=\"message\"", Markup.shortened(message, MAX_TEXT)));
        if (omitted > 0) {
            page.element("p", Units.exact(omitted) + " more messages went to standard error.");
        }
    }

    void addFigures(List<Layout.Figure> figures) {
        page.element("h2", "Results").raw("<dl>");
        for (Layout.Figure figure : figures) {
            page.raw(figure.value().length() > MAX_TILE ? "<div class=\"long\">" : "<div>")
                    .element("dt", figure.label())
                    .element("dd", Markup.shortened(figure.value(), MAX_TEXT))
                    .raw("</div>");
        }
        page.raw("</dl>\n");
    }

    void addLevels(LevelChart chart) {
        chart.appendTo(page.element("h2", "Nodes per level"));
    }

    void addMissingLevels(boolean metLimit) {
        String why = metLimit
                ? "The limits left no room to count them."
                : "This run ended without BDDs in one variable order, so there are no levels to show.";
        page.element("h2", "Nodes per level").element("p", why);
    }

    void addCharts(TimeCharts charts) {
        charts.appendTo(page);
    }

    void addTable(Layout.Table table, BooleanSupplier hasTime) {
        List<List<String>> cells = new ArrayList<>();
        while (cells.size() < Math.min(table.rows().size(), MAX_ROWS) && hasTime.getAsBoolean()) {
            List<String> row = table.rows().get(cells.size());
            cells.add(List.copyOf(row.subList(0, Math.min(row.size(), MAX_COLUMNS))));
        }
        int rows = cells.size();
        int columns = Math.min(table.columns().size(), MAX_COLUMNS);
        page.element("h2 class=\"field\"", table.label());
        if (rows < table.rows().size() || columns < table.columns().size()) {
            page.element(
                    "p",
                    rows + " of " + Units.exact(table.rows().size()) + " rows, and " + columns + " of "
                            + Units.exact(table.columns().size()) + " columns are shown here.");
        }
        List<Layout.Column> shown = table.columns().subList(0, columns);
        page.raw("<div class=\"table\"><table>");
        addRow("th", shown, shown.stream().map(Layout.Column::heading).toList());
        cells.forEach(row -> addRow("td", shown, row));
        page.raw("</table></div>\n");
    }

    private void addRow(String tag, List<Layout.Column> columns, List<String> cells) {
        page.raw("<tr>");
        for (int i = 0; i < columns.size(); i++) {
            page.element(
                    columns.get(i).isNumeric() ? tag : tag + " class=\"text\"",
                    Markup.shortened(cells.get(i), MAX_CELL));
        }
        page.raw("</tr>\n");
    }

    String finish() {
        return page + "</body></html>\n";
    }
}
