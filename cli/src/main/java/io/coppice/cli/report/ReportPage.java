package io.coppice.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coppice.cli.text.Layout;
import io.coppice.cli.text.Units;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jsoup.Jsoup;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** The HTML of a report, section by section. Its size has a bound, whatever the size of the result. */
final class ReportPage {
    private static final int MAX_ROWS = 100;
    private static final int MAX_COLUMNS = 64;
    private static final int MAX_TEXT = 1000;
    private static final int MAX_CELL = 200;

    /** A longer value gets a line of its own. */
    private static final int MAX_TILE = 16;

    private final Document document = Jsoup.parse("""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            """);
    private final Element page = document.body();

    /** The arguments start with the command's name. */
    ReportPage(List<String> arguments, Outcome outcome) throws IOException {
        String command = Layout.shortened("coppice " + String.join(" ", arguments), MAX_TEXT);
        document.outputSettings().prettyPrint(false);
        document.title(command);
        document.head().appendElement("style").appendChild(new DataNode(styleSheet()));
        Element header = page.appendElement("header");
        header.appendElement("h1").text("coppice " + arguments.getFirst());
        header.appendElement("span").addClass(outcome.style).text(outcome.text);
        page.appendElement("p").addClass("command").text(command);
    }

    private static String styleSheet() throws IOException {
        try (InputStream in = Objects.requireNonNull(ReportPage.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    void addMessages(List<String> messages, long omitted) {
        messages.forEach(
                message -> page.appendElement("p").addClass("message").text(Layout.shortened(message, MAX_TEXT)));
        if (omitted > 0) {
            page.appendElement("p").text(Units.exact(omitted) + " more messages went to standard error.");
        }
    }

    void addFigures(List<Layout.Figure> figures) {
        page.appendElement("h2").text("Results");
        Element list = page.appendElement("dl");
        for (Layout.Figure figure : figures) {
            Element tile = list.appendElement("div");
            if (figure.value().length() > MAX_TILE) {
                tile.addClass("long");
            }
            tile.appendElement("dt").text(figure.label());
            tile.appendElement("dd").text(Layout.shortened(figure.value(), MAX_TEXT));
        }
    }

    /** Without a chart, says why there is none. */
    void addLevels(@Nullable LevelChart chart, boolean metLimit) {
        page.appendElement("h2").text("Nodes per level");
        if (chart != null) {
            chart.appendTo(page);
        } else if (metLimit) {
            page.appendElement("p").text("The limits left no room to count them.");
        } else {
            page.appendElement("p")
                    .text("This run ended without BDDs in one variable order, so there are no levels to show.");
        }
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
        page.appendElement("h2").addClass("field").text(table.label());
        if (rows < table.rows().size() || columns < table.columns().size()) {
            page.appendElement("p")
                    .text(rows + " of " + Units.exact(table.rows().size()) + " rows, and " + columns + " of "
                            + Units.exact(table.columns().size()) + " columns are shown here.");
        }
        List<Layout.Column> shown = table.columns().subList(0, columns);
        Element grid = page.appendElement("div").addClass("table").appendElement("table");
        addRow(grid, "th", shown, shown.stream().map(Layout.Column::heading).toList());
        cells.forEach(row -> addRow(grid, "td", shown, row));
    }

    private static void addRow(Element grid, String tag, List<Layout.Column> columns, List<String> cells) {
        Element row = grid.appendElement("tr");
        for (int i = 0; i < columns.size(); i++) {
            Element cell = row.appendElement(tag).text(Layout.shortened(cells.get(i), MAX_CELL));
            if (!columns.get(i).isNumeric()) {
                cell.addClass("text");
            }
        }
    }

    String finish() {
        return document.outerHtml() + "\n";
    }
}
