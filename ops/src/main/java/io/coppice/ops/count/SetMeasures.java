package io.coppice.ops.count;

import io.coppice.engine.Context;
import io.coppice.spi.Measures;
import io.coppice.spi.data.Reduction;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/** The measures of one zero-suppressed diagram, taken on a copy of it. */
public final class SetMeasures implements Measures {
    private final ScratchDiagram diagram;

    /** The caller keeps the root alive. Polls. */
    public SetMeasures(Context context, int root) {
        this.diagram = ScratchDiagram.of(context, Reduction.ZERO_SUPPRESSED, root);
    }

    @Override
    public BigInteger count() {
        return SetCount.of(diagram, diagram.roots())[0];
    }

    @Override
    public List<BigInteger> countsBySize() {
        return List.of(SetCount.bySize(diagram));
    }

    @Override
    public List<BitSet> sample(int count, long seed) {
        return new Sampler(diagram).draw(diagram.context(), new SplittableRandom(seed), count, new BitSet());
    }

    @Override
    public BitSet lightest(double[] weights) {
        CheapestModel.requireFit(weights);
        return CheapestModel.of(diagram.requireWeighted(weights.length), weights);
    }
}
