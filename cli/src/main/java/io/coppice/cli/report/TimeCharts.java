package io.coppice.cli.report;

import io.coppice.cli.text.Units;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jsoup.nodes.Element;

/** The charts of nodes and memory over the time of a run, with collections and reorderings marked. */
final class TimeCharts {
    private static final int HEIGHT = 160;
    private static final int PROCESS_HEIGHT = 100;

    private final List<Timeline.Slice> slices;
    private final Timeline.Slice whole;
    private final long sliceNanos;
    private final Axis time;
    private final long memoryLimit;

    /** The limit is 0 if no manager was followed. */
    TimeCharts(Timeline timeline, long memoryLimit) {
        this.slices = timeline.slices();
        this.whole = timeline.whole();
        this.sliceNanos = timeline.sliceNanos();
        this.time = Axis.ofSeconds(timeline.seconds());
        this.memoryLimit = memoryLimit;
    }

    void appendTo(Element page) {
        if (memoryLimit > 0) {
            appendNodes(page);
            appendMemory(page);
        }
        if (whole.sizes().processBytes() > 0) {
            appendProcess(page);
        }
    }

    private void appendNodes(Element page) {
        String title = "Nodes over time";
        long peak = whole.sizes().nodesInUse();
        String reorderingTime =
                whole.reorderings() == 0 ? "" : ", which took " + Units.time((double) whole.reorderingNanos() / 1e9);
        page.appendElement("h2").text(title);
        page.appendElement("p")
                .text("At most " + Units.exact(peak) + " seen in use. Collections: "
                        + Units.exact(whole.collections())
                        + ". Reorderings: " + Units.exact(whole.reorderings()) + reorderingTime + ".");
        Plot plot = new Plot(title, time, Axis.ofCounts(peak), HEIGHT);
        plot.addSteps("outer", series(Timeline.Sizes::nodesInUse));
        plot.addSteps("inner", series(Timeline.Sizes::liveNodes));
        finish(plot, page);
        appendLegend(page, "live at the last collection", "in use, garbage included", false);
    }

    private void appendMemory(Element page) {
        String title = "Memory over time";
        long peak = whole.sizes().totalBytes();
        page.appendElement("h2").text(title);
        page.appendElement("p")
                .text("At most " + Units.bytes((double) peak) + " off the heap, with a limit of "
                        + Units.bytes((double) memoryLimit) + ".");
        boolean showsLimit = memoryLimit / 2 <= peak;
        Plot plot = new Plot(title, time, Axis.ofBytes(showsLimit ? Math.max(peak, memoryLimit) : peak), HEIGHT);
        plot.addSteps("outer", series(Timeline.Sizes::totalBytes));
        plot.addSteps("inner", series(Timeline.Sizes::nodeBytes));
        if (showsLimit) {
            plot.addRule("limit", memoryLimit);
        }
        finish(plot, page);
        appendLegend(page, "nodes and unique table", "caches and working memory", showsLimit);
    }

    private void appendProcess(Element page) {
        String title = "Memory of the whole process";
        long peak = whole.sizes().processBytes();
        page.appendElement("h2").text(title);
        page.appendElement("p")
                .text("At most " + Units.bytes((double) peak)
                        + " resident, with the JVM, the netlist and any trials, which have managers of their own.");
        Plot plot = new Plot(title, time, Axis.ofBytes(peak), PROCESS_HEIGHT);
        plot.addSteps("outer", series(Timeline.Sizes::processBytes));
        plot.addTicks();
        plot.appendTo(page);
    }

    private long[] series(ToLongFunction<Timeline.Sizes> figure) {
        return slices.stream().map(Timeline.Slice::sizes).mapToLong(figure).toArray();
    }

    private void finish(Plot plot, Element page) {
        int bandStart = 0;
        for (int i = 0; i < slices.size(); i++) {
            if (!isMostlyReordering(i)) {
                bandStart = i + 1;
            } else if (!isMostlyReordering(i + 1)) {
                plot.addBand("reordering", seconds(bandStart), seconds(i + 1));
            }
            if (slices.get(i).collections() > 0) {
                plot.addStroke("collection", seconds(i + 0.5));
            }
            if (slices.get(i).reorderings() > 0) {
                plot.addTriangle("reordered", seconds(i + 0.5));
            }
        }
        plot.addTicks();
        plot.appendTo(page);
    }

    private boolean isMostlyReordering(int slice) {
        return slice < slices.size() && 2 * slices.get(slice).reorderingNanos() >= sliceNanos;
    }

    private double seconds(double slice) {
        return slice * (double) sliceNanos / 1e9;
    }

    private void appendLegend(Element page, String inner, String outer, boolean showsLimit) {
        Element legend = page.appendElement("ul").addClass("legend");
        legend.appendElement("li").addClass("inner").text(inner);
        legend.appendElement("li").addClass("outer").text(outer);
        if (whole.collections() > 0) {
            legend.appendElement("li").addClass("collection").text("collection");
        }
        if (whole.reorderings() > 0) {
            legend.appendElement("li").addClass("reordering").text("reordering");
            legend.appendElement("li").addClass("reordered").text("its end");
        }
        if (showsLimit) {
            legend.appendElement("li").addClass("limit").text("limit");
        }
    }
}
