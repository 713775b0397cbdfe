package io.coppice.api.internal;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a graph for Graphviz, in the style that all pictures share. A legend below it explains the marks that occur.
 * Labels stay text, whatever characters they hold; ids are the caller's own, and are written as they are.
 */
public final class DotGraph {
    private static final String PORT = ", style=filled, fillcolor=\"#dbe9f6\"";
    private static final String PROPERTY = ", style=filled, fillcolor=\"#f9ddd8\"";
    private static final String LOGIC = ", style=filled, fillcolor=\"#eeeeee\"";

    /** Where the text goes. */
    @FunctionalInterface
    public interface Lines {
        void add(String line) throws IOException;
    }

    /** What a node stands for. */
    public enum Node {
        FUNCTION("shape=box, style=\"rounded,filled\", fillcolor=\"#dbe9f6\"", ""),
        VARIABLE("shape=plaintext", ""),
        VALUE("shape=box", ""),
        GATE("shape=box" + LOGIC, ""),
        DECISION("shape=ellipse", "oval: tests a variable (solid edge for 1, dashed for 0)"),
        PRIME("shape=box, peripheries=2" + LOGIC, "PRIME: a function of its inputs that splits no further"),
        OUTPUT_SET("shape=box", "{...}: the outputs that are 1; a missing edge sets none"),
        LATCH("shape=box3d" + PORT, "3D box: a latch, with its first value in brackets"),
        NEXT_STATE("shape=box3d", "next: the value that a latch takes at the next step"),
        BAD_STATE("shape=octagon" + PROPERTY, "octagon: a bad state"),
        CONSTRAINT("shape=hexagon" + PROPERTY, "hexagon: a constraint"),
        FAIRNESS("shape=house" + PROPERTY, "house: a fairness constraint"),
        JUSTICE("shape=diamond" + PROPERTY, "diamond: a justice property");

        private final String attributes;
        private final String legend;

        Node(String attributes, String legend) {
            this.attributes = attributes;
            this.legend = legend;
        }
    }

    private final Lines lines;
    private final Set<Node> drawn = EnumSet.noneOf(Node.class);
    private boolean hasRing;

    private DotGraph(Lines lines, String kind, String layout) throws IOException {
        this.lines = lines;
        lines.add("digraph " + kind + " {");
        lines.add("  graph [" + layout + ", fontname=Helvetica, fontsize=10, fontcolor=\"#555555\", labeljust=l];");
        lines.add("  node [fontname=Helvetica, fontsize=12, width=0.45, height=0.35];");
        lines.add("  edge [fontname=Helvetica, fontsize=10, arrowsize=0.9];");
    }

    /** Starts a diagram or a tree, whose edges lead down from the functions, each node's from left to right. */
    public static DotGraph topDown(String kind, Appendable out) throws IOException {
        return new DotGraph(line -> out.append(line).append('\n'), kind, "ordering=out, ranksep=0.4");
    }

    /** Starts a circuit, whose signals flow to the right. */
    public static DotGraph leftToRight(String kind, Lines lines) throws IOException {
        return new DotGraph(lines, kind, "rankdir=LR");
    }

    public void node(String id, Node kind, String label) throws IOException {
        drawn.add(kind);
        lines.add("  " + id + " [label=" + Quoting.dotLabel(label) + ", " + kind.attributes + "];");
    }

    /** Starts the row of the nodes that test one variable of an ordered diagram. */
    void startLevel(String variable) throws IOException {
        drawn.add(Node.DECISION);
        lines.add("  {");
        lines.add("    rank=same;");
        lines.add("    node [" + Node.DECISION.attributes + ", label=" + Quoting.dotLabel(variable) + "];");
    }

    void addToLevel(String id) throws IOException {
        lines.add("    " + id + ";");
    }

    void endLevel() throws IOException {
        lines.add("  }");
    }

    /** Puts nodes at the far end of the picture. */
    public void alignAtEnd(List<String> ids) throws IOException {
        align("sink", ids);
    }

    /** Puts nodes where the picture starts. */
    public void alignAtStart(List<String> ids) throws IOException {
        align("source", ids);
    }

    private void align(String rank, List<String> ids) throws IOException {
        if (!ids.isEmpty()) {
            lines.add("  {rank=" + rank + "; " + String.join("; ", ids) + "}");
        }
    }

    public void edge(String from, String to, boolean complemented) throws IOException {
        edge(from, to, "style=solid", complemented);
    }

    /** Adds the edge that a decision takes where its variable has a value. */
    public void branch(String from, boolean value, String to, boolean complemented) throws IOException {
        edge(from, to, value ? "style=solid" : "style=dashed", complemented);
    }

    /** Adds an edge to a named pin of a gate. */
    public void pin(String from, String to, String pin, boolean complemented) throws IOException {
        edge(from, to, "label=" + Quoting.dotLabel(pin), complemented);
    }

    private void edge(String from, String to, String attributes, boolean complemented) throws IOException {
        hasRing |= complemented;
        lines.add("  " + from + " -> " + to + " [" + attributes + (complemented ? ", arrowhead=odot];" : "];"));
    }

    /** Ends the graph with its legend, under a title unless that is empty. */
    public void end(String title) throws IOException {
        Stream<String> marks = drawn.stream().map(kind -> kind.legend);
        String legend = Stream.of(Stream.of(title), marks, Stream.of(hasRing ? "ring: complements the edge" : ""))
                .flatMap(texts -> texts)
                .filter(text -> !text.isEmpty())
                .map(text -> " + " + Quoting.dotLabel(text) + " + \"\\l\"")
                .collect(Collectors.joining());
        if (!legend.isEmpty()) {
            lines.add("  label=\"\\l\"" + legend + ";");
        }
        lines.add("}");
    }
}
