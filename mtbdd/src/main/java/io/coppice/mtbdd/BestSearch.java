package io.coppice.mtbdd;

import io.coppice.api.BddManager;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Looks for the smallest form of a fragment, within a bound on work. For one thread. */
final class BestSearch {
    /** Bounds the recursion. Deeper fragments are left to the paper's algorithms. */
    private static final int MAX_DEPTH = 24;

    /** How many of the groups most like it an output is tried with. */
    private static final int PARTNERS = 2;

    /** What both algorithms of the paper cost together, in the units of {@link Components}. */
    private static final int PAPER_WORK_PER_LITERAL = 6;

    private final SplitGraph graph;
    private final RowDecomposer decomposer;
    private final Components components;

    /** Some outputs, the columns of their rows, and the smallest form found for them. */
    private record Group(BitSet outputs, BitSet columns, int node, int size) {
        double likeness(Group other) {
            BitSet common = (BitSet) columns.clone();
            common.and(other.columns);
            return common.cardinality() / (1.0 + Math.max(columns.cardinality(), other.columns.cardinality()));
        }
    }

    BestSearch(BddManager manager, RowDecomposer decomposer, SplitGraph graph) {
        this.graph = graph;
        this.decomposer = decomposer;
        this.components = new Components(manager, graph);
    }

    /** The smallest of all forms of a fragment. */
    int best(Fragment fragment, long work) {
        return best(fragment.rows(), components.spent() + work, 0);
    }

    /** The smaller of the plain MTBDD and the grouping of outputs, or {@link Components#NONE} if there is neither. */
    int bestUndivided(List<Row> rows, long work) {
        long bound = components.spent() + work;
        return smaller(components.build(rows, shareOf(bound, 1, 3)), groupOutputs(rows, bound));
    }

    private int best(List<Row> rows, long bound, int depth) {
        Fragment fragment = new Fragment(rows);
        int best = smallerOfPaper(fragment);
        if (RowDecomposer.isTrivial(fragment) || depth == MAX_DEPTH || isExhausted(bound) || isMinimal(best, rows)) {
            return best;
        }
        best = smaller(bestUndivided(rows, (bound - components.spent()) * 3 / 4), best);
        if (isExhausted(bound - paperWork(rows)) || isMinimal(best, rows)) {
            return best;
        }
        SplitStep step = decomposer.step(SplitMethod.DICHOTOMY, fragment);
        int[] nodes = new int[step.parts().size()];
        int rowsLeft = rows.size();
        for (int i = 0; i < nodes.length; i++) {
            List<Row> part = step.parts().get(i).rows();
            nodes[i] = best(part, shareOf(bound, part.size(), Math.max(1, rowsLeft)), depth + 1);
            rowsLeft -= part.size();
        }
        return smaller(best, step.join(graph, nodes));
    }

    private static long paperWork(List<Row> rows) {
        return PAPER_WORK_PER_LITERAL * Row.literalCount(rows);
    }

    private int smallerOfPaper(Fragment fragment) {
        components.charge(paperWork(fragment.rows()));
        return smaller(
                decomposer.decompose(SplitMethod.DICHOTOMY, fragment, graph),
                decomposer.decompose(SplitMethod.DENSITY, fragment, graph));
    }

    /** Whether one or two rows test each of their columns only once, so that a search is not worth its cost. */
    private boolean isMinimal(int node, List<Row> rows) {
        return rows.size() <= 2 && graph.size(node) <= columnsOf(rows).cardinality();
    }

    /** Each output joins the like group with which it saves the most nodes, or else starts a group. */
    private int groupOutputs(List<Row> rows, long bound) {
        BitSet used = new BitSet();
        rows.forEach(row -> used.or(row.outputs));
        int left = used.cardinality();
        if (left < 2 || components.spent() + left * (Components.OVERHEAD + rows.size()) > bound) {
            return Components.NONE;
        }
        List<Group> groups = new ArrayList<>();
        for (int output : used.stream().toArray()) {
            BitSet single = new BitSet();
            single.set(output);
            long share = shareOf(bound, 2, left-- + 1);
            place(group(rows, single, share), groups, rows, share);
        }
        return groups.stream().mapToInt(Group::node).reduce(SplitGraph.ZERO, graph::parallel);
    }

    private void place(Group single, List<Group> groups, List<Row> rows, long bound) {
        List<Group> partners = groups.stream()
                .filter(group -> group.columns().intersects(single.columns()))
                .sorted(Comparator.comparingDouble(group -> -single.likeness(group)))
                .limit(PARTNERS)
                .toList();
        Group placed = single;
        Group replaced = single;
        int mostSaved = 0;
        for (int i = 0; i < partners.size() && !isExhausted(bound); i++) {
            Group partner = partners.get(i);
            BitSet outputs = (BitSet) partner.outputs().clone();
            outputs.or(single.outputs());
            Group merged = group(rows, outputs, bound);
            int saved = partner.size() + single.size() - merged.size();
            if (saved > mostSaved) {
                mostSaved = saved;
                placed = merged;
                replaced = partner;
            }
        }
        groups.remove(replaced);
        groups.add(placed);
    }

    private Group group(List<Row> rows, BitSet outputs, long bound) {
        List<Row> own = new ArrayList<>();
        for (Row row : rows) {
            if (row.outputs.intersects(outputs)) {
                BitSet kept = (BitSet) outputs.clone();
                kept.and(row.outputs);
                own.add(new Row(row.literals, kept));
            }
        }
        components.charge(rows.size() + Row.literalCount(own));
        int node = decomposer.decompose(SplitMethod.DICHOTOMY, new Fragment(own), graph);
        if (!isMinimal(node, own)) {
            node = smaller(components.build(own, bound), node);
        }
        return new Group(outputs, columnsOf(own), node, graph.size(node));
    }

    private static BitSet columnsOf(List<Row> rows) {
        BitSet columns = new BitSet();
        for (Row row : rows) {
            for (int i = 0; i < row.literals.length; i++) {
                columns.set(row.column(i));
            }
        }
        return columns;
    }

    /** The bound that leaves a part its share of the work that is left. */
    private long shareOf(long bound, int part, int whole) {
        return components.spent() + (bound - components.spent()) / whole * part;
    }

    private boolean isExhausted(long bound) {
        return components.spent() + Components.OVERHEAD >= bound;
    }

    /** The one of two roots that has fewer nodes, or else the first. Either may be {@link Components#NONE}. */
    private int smaller(int first, int second) {
        if (first == second || first == Components.NONE || second == Components.NONE) {
            return Math.max(first, second);
        }
        return graph.size(first) <= graph.size(second) ? first : second;
    }
}
