package io.coppice.dsd.internal;

import io.coppice.engine.Context;
import io.coppice.engine.Workers;
import io.coppice.engine.threads.WorkRanges;
import org.jspecify.annotations.Nullable;

/** Labels every node of a diagram with its tree, level by level. The nodes of one level are shared among threads. */
public final class BottomUpPass {
    private static final int MIN_PIECES_PER_LANE = 2;

    /** The store can grow only between rounds, so a wide level takes several. */
    private static final int NODES_PER_ROUND = 1 << 16;

    private final Context owner;
    private final Diagram diagram;
    private final TreeStore trees;
    private final Workers workers;
    private final int pieceSize;
    private final WorkRanges pieces;
    private final @Nullable NodeDecomposer[] decomposers;

    private BottomUpPass(Context owner, Diagram diagram) {
        this.owner = owner;
        this.diagram = diagram;
        trees = new TreeStore(owner, diagram.levels(), diagram.size());
        workers = owner.engine().workers();
        pieceSize = owner.engine().thresholds().nodesPerPiece();
        pieces = new WorkRanges(workers.threads());
        decomposers = new NodeDecomposer[workers.threads()];
    }

    /** Returns the store of the trees, which lasts as long as the operation. Polls. */
    public static TreeStore run(Context context, Diagram diagram) {
        BottomUpPass pass = new BottomUpPass(context, diagram);
        for (int level = diagram.levels() - 1; level >= 0; level--) {
            int end = diagram.endOfNodesAt(level);
            for (int first = diagram.firstNodeAt(level); first < end; first += NODES_PER_ROUND) {
                pass.trees.growIfCrowded(context);
                pass.runRound(level, first, Math.min(end, first + NODES_PER_ROUND));
            }
        }
        return pass.trees;
    }

    /** Starting and ending a task order its threads' labels before the reads of the next round. */
    private void runRound(int level, int first, int end) {
        int useful = (end - first) / (MIN_PIECES_PER_LANE * pieceSize);
        int lanes = useful < 2 ? 1 : Math.min(useful, workers.spareLanes(owner));
        if (lanes == 1) {
            decomposerOf(0).decomposeNodes(owner, level, first, end);
            return;
        }
        pieces.deal(0, Math.ceilDiv(end - first, pieceSize), lanes);
        workers.run(owner, lanes, (context, lane) -> {
            NodeDecomposer decomposer = decomposerOf(lane);
            for (int piece = pieces.next(lane); piece >= 0; piece = pieces.next(lane)) {
                int start = first + piece * pieceSize;
                decomposer.decomposeNodes(context, level, start, Math.min(end, start + pieceSize));
            }
        });
    }

    private NodeDecomposer decomposerOf(int lane) {
        NodeDecomposer decomposer = decomposers[lane];
        if (decomposer == null) {
            decomposer = new NodeDecomposer(owner, diagram, trees);
            decomposers[lane] = decomposer;
        }
        return decomposer;
    }
}
