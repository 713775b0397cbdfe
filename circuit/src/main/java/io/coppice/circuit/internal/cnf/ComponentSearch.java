package io.coppice.circuit.internal.cnf;

import io.coppice.circuit.Literals;
import io.coppice.circuit.build.Progress;
import io.coppice.spi.Core;
import io.coppice.spi.data.Edges;
import io.coppice.spi.data.FlatDiagram;
import io.coppice.spi.data.Reduction;
import java.util.BitSet;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a formula from the top down (Lai, Liu and Yin, JAIR 2017). It gives a variable each value in turn, propagates, and treats
 * each component of the rest alone, once. The result is a flat diagram of decisions in the given order, and of NORs whose inputs have
 * disjoint supports. It is an MLDD but for the last reductions.
 */
public final class ComponentSearch {
    private static final int WORK_PER_CHECK = 1 << 14;

    private final Core core;
    private final BitSet shown;
    private final Progress progress;
    private final Propagation values;
    private final OpenComponents components;
    private final FlatDiagram diagram;
    private final ComponentCache cache;

    /** By variable, the edge of its literal, or false until it is needed. */
    private final int[] literalEdges;

    /** The conjuncts of all branches that are under way. */
    private final IntArrayList terms = new IntArrayList();

    private long decisions;
    private long work;

    /** A component, and the value of its top variable that is being tried. */
    private static final class Branch {
        final @Nullable Branch outer;
        final int start;
        final int end;
        final int variable;
        final int entry;

        int trailStart;
        int termsStart;

        /** The components before this position are done. */
        int next;

        boolean hasFailed;

        /** The result for the value false, once it is known. */
        int low = ComponentCache.MISSING;

        Branch(@Nullable Branch outer, int start, int end, int variable, int entry) {
            this.outer = outer;
            this.start = start;
            this.end = end;
            this.variable = variable;
            this.entry = entry;
        }
    }

    private ComponentSearch(
            Core core, Conjuncts formula, int[] order, BitSet shown, Progress progress, FlatDiagram diagram) {
        this.core = core;
        this.shown = shown;
        this.progress = progress;
        this.values = new Propagation(formula);
        this.components = new OpenComponents(values, order);
        this.diagram = diagram;
        this.cache = new ComponentCache(diagram);
        this.literalEdges = new int[1 + formula.variables];
    }

    /**
     * Returns the diagram, in which input i is variable i, within the core's memory limit. The caller closes it.
     *
     * @param order all variables of the formula, from the top down
     * @param shown the variables that stay; the others are quantified
     */
    public static FlatDiagram compile(Core core, Conjuncts formula, int[] order, BitSet shown, Progress progress) {
        FlatDiagram diagram = core.newDiagram(Reduction.PLAIN);
        try {
            ComponentSearch search = new ComponentSearch(core, formula, order, shown, progress, diagram);
            diagram.addRoot(search.run(order.length));
            search.cache.close();
            return diagram;
        } catch (RuntimeException | Error failure) {
            diagram.close();
            throw failure;
        }
    }

    private int run(int variables) {
        Branch branch = new Branch(null, 0, variables, 0, 0);
        branch.hasFailed = !values.start();
        addImplied(0);
        while (true) {
            Branch inner = nextNewComponent(branch);
            if (inner != null) {
                branch = begin(inner, false);
                continue;
            }
            int result = finish(branch);
            Branch outer = branch.outer;
            if (outer == null) {
                return result;
            }
            boolean isSettled =
                    !shown.get(branch.variable) && result != Edges.FALSE; // any model of a hidden component will do
            if (branch.low == ComponentCache.MISSING && !isSettled) {
                branch.low = result;
                begin(branch, true);
            } else {
                boolean decides = shown.get(branch.variable) && branch.low != result;
                int edge = decides ? diagram.addDecision(branch.variable - 1, branch.low, result) : result;
                cache.setResult(branch.entry, edge);
                addTerm(outer, edge);
                branch = outer;
            }
        }
    }

    private Branch begin(Branch branch, boolean value) {
        branch.trailStart = values.size();
        branch.termsStart = terms.size();
        branch.next = branch.start;
        branch.hasFailed = !values.assume(Literals.of(branch.variable) ^ (value ? 0 : 1));
        if (!branch.hasFailed) {
            addImplied(branch.trailStart + 1);
        }
        decisions++;
        work += branch.end - branch.start + values.size() - branch.trailStart;
        if (work > WORK_PER_CHECK) {
            work = 0;
            core.checkLimits();
            progress.report("decisions", decisions, -1);
        }
        return branch;
    }

    private void addImplied(int from) {
        for (int position = from; position < values.size(); position++) {
            int variable = Literals.signal(values.literalAt(position));
            if (shown.get(variable)) {
                if (literalEdges[variable] == Edges.FALSE) {
                    literalEdges[variable] = diagram.addDecision(variable - 1, Edges.FALSE, Edges.TRUE);
                }
                terms.addInt(literalEdges[variable] ^ (values.literalAt(position) & 1));
            }
        }
    }

    /** Takes the results of a branch's components from the cache, up to the first that is not there. */
    private @Nullable Branch nextNewComponent(Branch branch) {
        while (!branch.hasFailed && branch.next < branch.end) {
            int start = branch.next;
            int end = values.isOpen(components.variableAt(start)) ? components.gather(start) : start + 1;
            branch.next = end;
            if (end - start > 1) {
                int entry = cache.find(components.keyOf(start, end));
                if (cache.resultOf(entry) == ComponentCache.MISSING) {
                    return new Branch(branch, start, end, components.topOf(start, end, shown), entry);
                }
                addTerm(branch, cache.resultOf(entry));
            }
        }
        return null;
    }

    private void addTerm(Branch branch, int edge) {
        branch.hasFailed |= edge == Edges.FALSE;
        if (edge != Edges.TRUE) {
            terms.addInt(edge);
        }
    }

    /** Returns the conjunction of a branch's terms, and undoes its values. */
    private int finish(Branch branch) {
        int[] inputs = new int[terms.size() - branch.termsStart];
        for (int i = inputs.length - 1; i >= 0; i--) {
            inputs[i] = Edges.not(terms.popInt());
        }
        values.undoTo(branch.trailStart);
        if (branch.hasFailed) {
            return Edges.FALSE;
        }
        return inputs.length == 0 ? Edges.TRUE : inputs.length == 1 ? Edges.not(inputs[0]) : diagram.addGate(inputs);
    }
}
