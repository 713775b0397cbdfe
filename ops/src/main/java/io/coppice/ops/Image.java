package io.coppice.ops;

import io.coppice.engine.Engine;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.store.Edges;
import io.coppice.ops.recursion.OpenRequests;
import io.coppice.ops.recursion.Recursion;
import io.coppice.ops.sweep.ProductRule;
import io.coppice.ops.sweep.Rule;
import io.coppice.ops.sweep.Sweeps;
import java.util.List;

/**
 * One step of the states f along the relation g, where the two variables of each pair are neighbours in the order.
 * Conjunction, quantification and renaming happen in one pass.
 *
 * <p>A pair is split at once. One of its variables is the <em>target</em>, whose value the result gets: the next-state one
 * for successors, and the current-state one for predecessors. Each half of the result is the union over the two values of
 * the other variable, of which the relation mostly allows just one.
 */
final class Image extends Recursion implements Gears.Sweepable {
    private final boolean forward;
    private final Conjunction and;
    private final List<Recursion> callees;
    private Pairing.Placement pairs = Pairing.Placement.NONE;

    Image(Engine engine, boolean forward, Conjunction and) {
        super(engine, 0);
        this.forward = forward;
        this.and = and;
        this.callees = List.of(and);
    }

    /** Takes the pairs for the next run. */
    Image over(Pairing pairing) {
        pairs = pairing.placement();
        key = (forward ? Operation.IMAGE : Operation.PRE_IMAGE).key(pairing.toNext.id);
        return this;
    }

    @Override
    protected List<Recursion> callees() {
        return callees;
    }

    @Override
    public void ask(OpenRequests requests, int f, int g, int h, int to) {
        if (Math.min(f, g) == Edges.FALSE || Edges.isConstant(f | g)) {
            requests.answer(to, Math.min(f, g));
        } else {
            requests.queue(this, f, g, Edges.FALSE, to);
        }
    }

    @Override
    protected void split(OpenRequests requests, int request, int f, int g, int h) {
        int level = topLevel(f, g);
        if (level > pairs.bottomLevel()) {
            and.ask(requests, f, g, Edges.FALSE, requests.forward(request));
        } else if (pairs.isPaired(level)) {
            splitPair(requests, request, pairs.upperLevelOfPair(level), f, g);
        } else {
            requests.joinAt(request, level);
            askForCofactors(requests, request, level, f, g, h);
        }
    }

    private void splitPair(OpenRequests requests, int request, int upper, int f, int g) {
        long ofF = nodes.cofactorsWithoutBranch(f, upper);
        long ofG = nodes.cofactorsWithoutBranch(g, upper);
        long lowOfF = nodes.cofactorsWithoutBranch(Memory.first(ofF), upper + 1);
        long highOfF = nodes.cofactorsWithoutBranch(Memory.second(ofF), upper + 1);
        long lowOfG = nodes.cofactorsWithoutBranch(Memory.first(ofG), upper + 1);
        long highOfG = nodes.cofactorsWithoutBranch(Memory.second(ofG), upper + 1);
        boolean currentIsUpper = pairs.isCurrent(upper);
        boolean targetIsUpper = currentIsUpper != forward;
        Recursion below = upper + 1 < pairs.bottomLevel() ? this : and;
        requests.joinAt(request, currentIsUpper ? upper : upper + 1);
        for (int target = 1; target >= 0; target--) {
            // For predecessors the states are read as if their current-state variables were next-state ones.
            long states = forward
                    ? half(lowOfF, highOfF, targetIsUpper, target)
                    : Memory.pair(Memory.first(lowOfF), Memory.second(highOfF));
            int to = target == 0 ? OpenRequests.low(request) : OpenRequests.high(request);
            askForHalf(requests, below, states, half(lowOfG, highOfG, targetIsUpper, target), to);
        }
    }

    /** Of the four cofactors for a pair, the two in which the target has a value. */
    private static long half(long upperFalse, long upperTrue, boolean targetIsUpper, int target) {
        if (targetIsUpper) {
            return target == 0 ? upperFalse : upperTrue;
        }
        return target == 0 ? Memory.firsts(upperFalse, upperTrue) : Memory.seconds(upperFalse, upperTrue);
    }

    private void askForHalf(OpenRequests requests, Recursion below, long states, long relation, int to) {
        boolean fromFalse = Math.min(Memory.first(states), Memory.first(relation)) != Edges.FALSE;
        boolean fromTrue = Math.min(Memory.second(states), Memory.second(relation)) != Edges.FALSE;
        int last = to;
        if (fromFalse && fromTrue) {
            int union = requests.openPart(this, 0, to);
            below.ask(requests, Memory.second(states), Memory.second(relation), Edges.FALSE, OpenRequests.high(union));
            last = OpenRequests.low(union);
        }
        // The one source that is left. If neither leads anywhere, this one gives false.
        int shift = fromFalse ? 0 : Integer.SIZE;
        below.ask(requests, Memory.first(states >>> shift), Memory.first(relation >>> shift), Edges.FALSE, last);
    }

    @Override
    protected void resume(OpenRequests requests, int union, int stage, int first, int second) {
        and.askForUnion(requests, first, second, requests.forward(union));
    }

    /** Only successors are swept. */
    @Override
    public int trySweep(Sweeps sweeps, int f, int g, int h) {
        assert forward;
        return sweeps.tryApply(new ProductRule(pairs.bottomLevel(), this::levelOfSuccessors), f, g, h);
    }

    /** Removes the current-state variables, and puts each next-state variable in the place of its neighbour. */
    private int levelOfSuccessors(int level) {
        if (!pairs.isPaired(level)) {
            return level;
        }
        return pairs.isCurrent(level) ? Rule.REMOVED : 2 * pairs.upperLevelOfPair(level) + 1 - level;
    }
}
