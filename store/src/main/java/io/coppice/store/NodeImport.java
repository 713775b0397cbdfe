package io.coppice.store;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.internal.EdgeAccess;
import io.coppice.engine.store.Edges;
import io.coppice.engine.tables.IntTable;
import io.coppice.ops.Algorithms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Builds the nodes of a snapshot in a manager of any order, a run at a time. It takes four bytes for each. */
final class NodeImport implements AutoCloseable {
    private final EdgeAccess access = EdgeAccess.get();
    private final BddManager manager;
    private final Header header;
    private final int[] variables;
    private final NodeRecords records = new NodeRecords();

    /** By the number of a node in the file, its function in the manager. */
    private final IntTable edges;

    private int built = 1;

    /** The file's variable {@code v} is the manager's {@code variables[v]}. */
    NodeImport(BddManager manager, Header header, int[] variables) {
        this.manager = manager;
        this.header = header;
        this.variables = variables;
        this.edges = access.acquire(manager, a -> new IntTable(a.context, header.nodes() + 1), IntTable::close);
    }

    List<Bdd> read(BlockReader in) throws IOException {
        while (records.readNext(in, header)) {
            access.call(manager, this::buildRun);
        }
        int[] roots = NodeRecords.readRoots(in, header);
        return access.call(manager, a -> {
            List<Bdd> functions = new ArrayList<>();
            for (int root : roots) {
                functions.add(access.wrap(manager, a, edgeOf(root)));
            }
            return functions;
        });
    }

    /** After a reordering it goes on where it was, since the edges so far keep their meaning. */
    private NodeRecords buildRun(Algorithms a) {
        while (built < records.first + records.count) {
            int i = built - records.first;
            int level = a.context.engine().order().levelOf(variables[records.variables[i]]);
            edges.setRoot(a.context, built, a.apply.choose(level, edgeOf(records.lows[i]), edgeOf(records.highs[i])));
            built++;
        }
        return records;
    }

    private int edgeOf(int edgeInFile) {
        return edges.get(Edges.node(edgeInFile)) ^ Edges.complement(edgeInFile);
    }

    @Override
    public void close() {
        edges.close();
    }
}
