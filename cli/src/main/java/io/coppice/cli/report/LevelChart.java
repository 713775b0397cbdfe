package io.coppice.cli.report;

import io.coppice.api.LevelProfile;
import io.coppice.cli.text.Layout;
import io.coppice.cli.text.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.jsoup.nodes.Element;

/** The nodes per level, as bars. Where there are many levels, a bar shows the widest of several neighbours. */
final class LevelChart {
    private static final int MAX_BARS = 256;
    private static final int MAX_NAMED_BARS = 48;
    private static final int LABEL_LENGTH = 11;
    private static final int NAME_LENGTH = 60;
    private static final int HEIGHT = 190;

    private record Bar(int level, String name, long nodes) {}

    private final String subject;
    private final int levels;
    private final int levelsPerBar;
    private final long nodeCount;
    private final List<Bar> bars = new ArrayList<>();

    /** Keeps only what it draws. */
    LevelChart(String subject, LevelProfile profile, IntFunction<String> names) {
        this.subject = subject;
        this.levels = profile.levels();
        this.levelsPerBar = Math.max(1, Math.ceilDiv(levels, MAX_BARS));
        this.nodeCount = profile.nodeCount();
        for (int first = 0; first < levels; first += levelsPerBar) {
            int widest = first;
            for (int level = first; level < Math.min(levels, first + levelsPerBar); level++) {
                widest = profile.nodesAt(level) > profile.nodesAt(widest) ? level : widest;
            }
            String name = Layout.shortened(names.apply(profile.variableAt(widest)), NAME_LENGTH);
            bars.add(new Bar(widest, name, profile.nodesAt(widest)));
        }
    }

    void appendTo(Element page) {
        if (nodeCount == 0) {
            page.appendElement("p").text("There are no nodes in " + subject + ", only constants.");
            return;
        }
        Bar widest = bars.stream().max(Comparator.comparingLong(Bar::nodes)).orElseThrow();
        String grouping =
                levelsPerBar == 1 ? "" : " Each bar is the widest of " + Units.exact(levelsPerBar) + " levels.";
        page.appendElement("p")
                .text("Of " + subject + ": " + Units.exact(nodeCount)
                        + " in all, with the top level at the left. The widest is " + describe(widest) + "."
                        + grouping);
        Plot plot = new Plot("Nodes per level", Axis.ofLevels(levels), Axis.ofCounts(widest.nodes()), HEIGHT);
        for (int i = 0; i < bars.size(); i++) {
            Bar bar = bars.get(i);
            plot.addBar(i * levelsPerBar, Math.min(levels, (i + 1) * levelsPerBar), bar.nodes(), describe(bar));
            if (levels <= MAX_NAMED_BARS) {
                plot.addName(i + 0.5, Layout.shortened(bar.name(), LABEL_LENGTH));
            }
        }
        if (levels > MAX_NAMED_BARS) {
            plot.addTicks();
        }
        plot.appendTo(page);
    }

    private static String describe(Bar bar) {
        return "level " + Units.exact(bar.level()) + " (" + bar.name() + ") with " + Units.exact(bar.nodes());
    }
}
