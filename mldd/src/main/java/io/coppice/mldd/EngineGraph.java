package io.coppice.mldd;

import io.coppice.engine.Context;
import io.coppice.engine.Edges;
import io.coppice.ops.count.NodeSet;
import org.agrona.collections.IntArrayList;

/** MLDDs or BDDs in an engine, for copying. Only inside an operation that keeps the roots alive. Polls. */
final class EngineGraph implements FlatMldd.Graph {
    private final Context context;
    private final Vertices vertices;
    private final NodeSet members;
    private final boolean isBdd;

    private EngineGraph(Context context, int[] roots, boolean isBdd) {
        this.context = context;
        this.vertices = new Vertices(context);
        this.members = new NodeSet(context, roots);
        this.isBdd = isBdd;
        members.computeRanks();
    }

    static FlatMldd flattenMldds(Context context, int... roots) {
        return new FlatMldd(new EngineGraph(context, roots, false), roots);
    }

    /** The copy has a MUX for each node, and so is in general not canonical. */
    static FlatMldd flattenBdds(Context context, int... roots) {
        return new FlatMldd(new EngineGraph(context, roots, true), roots);
    }

    @Override
    public int slots() {
        return members.size() + 1;
    }

    @Override
    public int slotOf(int edge) {
        return members.rank(Edges.node(edge));
    }

    @Override
    public int variableOf(int edge) {
        if (isBdd) {
            return context.engine().order().variableAt(context.engine().nodes().level(edge));
        }
        return vertices.isNor(edge) ? FlatMldd.NOR : vertices.topVariable(edge);
    }

    @Override
    public void addInputs(int edge, IntArrayList inputs) {
        context.step();
        if (!isBdd && vertices.isNor(edge)) {
            vertices.addTerms(Edges.regular(edge), inputs);
        } else {
            inputs.addInt(vertices.first(edge));
            inputs.addInt(vertices.second(edge));
        }
    }
}
