package io.coppice.cli.report;

import java.util.Locale;
import org.jsoup.nodes.Element;

/** One chart as inline SVG. Its colours are classes of the page's style sheet. */
final class Plot {
    private static final int WIDTH = 900;
    private static final int LEFT = 70;
    private static final int RIGHT = WIDTH - 36;
    private static final int TOP = 20;
    private static final int LABEL_HEIGHT = 26;
    private static final int SLANTED_LETTER_HEIGHT = 6;
    private static final int SLANT_DEGREES = -50;
    private static final int MARK_HEIGHT = 9;

    private final Element svg = new Element("svg").attr("role", "img");
    private final Axis across;
    private final Axis up;
    private final int bottom;
    private int labelHeight = LABEL_HEIGHT;

    Plot(String title, Axis across, Axis up, int height) {
        svg.appendElement("desc").text(title);
        this.across = across;
        this.up = up;
        this.bottom = TOP + height;
        for (double tick : up.ticks()) {
            addPath("grid", format("M%d %.1fH%d", LEFT, y(tick), RIGHT));
            addLabel("end", LEFT - 8, y(tick) + 4, 0, up.labels().apply(tick));
        }
    }

    private double x(double value) {
        return LEFT + (RIGHT - LEFT) * value / across.end();
    }

    private double y(double value) {
        return bottom - (bottom - TOP) * value / up.end();
    }

    /** Labels the horizontal axis at its round values. */
    void addTicks() {
        for (double tick : across.ticks()) {
            addPath("grid", format("M%.1f %dv5", x(tick), bottom));
            addLabel("middle", x(tick), bottom + 19, 0, across.labels().apply(tick));
        }
    }

    /** Labels a place on the horizontal axis with slanted text. */
    void addName(double at, String name) {
        labelHeight = Math.max(labelHeight, LABEL_HEIGHT / 2 + SLANTED_LETTER_HEIGHT * name.length());
        addLabel("end", x(at) + 4, bottom + 11, SLANT_DEGREES, name);
    }

    /** Adds a bar, whose text shows under the pointer. */
    void addBar(double from, double to, long value, String text) {
        double width = x(to) - x(from);
        double gap = width > 5 ? width / 8 : 0;
        double height = value == 0 ? 0 : Math.max(1, bottom - y((double) value));
        svg.appendElement("rect")
                .addClass("bar")
                .attr("x", format("%.2f", x(from) + gap / 2))
                .attr("y", format("%.1f", bottom - height))
                .attr("width", format("%.2f", width - gap))
                .attr("height", format("%.1f", height))
                .appendElement("title")
                .text(text);
    }

    /** Adds an area whose steps share the horizontal axis equally. */
    void addSteps(String style, long[] values) {
        StringBuilder outline = new StringBuilder(format("M%d %d", LEFT, bottom));
        for (int i = 0; i < values.length; i++) {
            if (i + 1 == values.length || values[i + 1] != values[i]) {
                outline.append(format("V%.1fH%.1f", y((double) values[i]), x(across.end() * (i + 1) / values.length)));
            }
        }
        addPath(style, outline + "V" + bottom);
    }

    /** Shades the whole height over a stretch, behind all else. */
    void addBand(String style, double from, double to) {
        Element band = addPath(style, format("M%.1f %dH%.1fV%dH%.1fz", x(from), TOP, x(to), bottom, x(from)));
        svg.child(0).after(band);
    }

    /** Adds a short stroke above the chart. */
    void addStroke(String style, double at) {
        addPath(style, format("M%.1f %dv%d", x(at), TOP - MARK_HEIGHT, MARK_HEIGHT - 1));
    }

    /** Adds a triangle above the strokes. */
    void addTriangle(String style, double at) {
        addPath(style, format("M%.1f %dl-4-8h8z", x(at), TOP - MARK_HEIGHT - 1));
    }

    /** Adds a line across the chart. */
    void addRule(String style, long value) {
        addPath(style, format("M%d %.1fH%d", LEFT, y((double) value), RIGHT));
    }

    void appendTo(Element page) {
        page.appendChild(svg.attr("viewBox", "0 0 " + WIDTH + " " + (bottom + labelHeight)));
    }

    private Element addPath(String style, String outline) {
        return svg.appendElement("path").addClass(style).attr("d", outline);
    }

    private void addLabel(String style, double x, double y, int degrees, String text) {
        svg.appendElement("text")
                .addClass(style)
                .attr("transform", format("translate(%.1f %.1f)rotate(%d)", x, y, degrees))
                .text(text);
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation is not among this module's libraries
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
