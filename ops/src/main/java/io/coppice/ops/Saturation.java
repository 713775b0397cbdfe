package io.coppice.ops;

import io.coppice.engine.Engine;
import io.coppice.spi.OpenRequests;
import io.coppice.spi.Recursion;
import io.coppice.spi.data.Edges;
import io.coppice.spi.data.Reduction;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Ciardo's saturation of the states f within the states g: their closure under the steps that start at one level, and
 * under all that start below it, as far as these end in g. Nodes above that level are split. At the level, the states are first closed under the lower steps. Then each
 * own step adds its image in turn, and if that finds anything, all starts again.
 */
final class Saturation extends Recursion {
    // A stage is one of these four, below the flag for a round that has found states, below the number of a step.
    private static final int CLOSED_BELOW = 0;
    private static final int HAS_IMAGE = 1;
    private static final int HAS_ALLOWED_IMAGE = 2;
    private static final int HAS_UNION = 3;
    private static final int KIND_MASK = 3;
    private static final int GREW = 4;
    private static final int STEP_SHIFT = 3;

    private final int level;
    private final @Nullable Saturation lower;
    private final Conjunction and;
    private final List<Recursion> images = new ArrayList<>();
    private final IntArrayList relations = new IntArrayList();

    /** @param lower the saturation for the next level at which steps start */
    Saturation(Engine engine, int level, @Nullable Saturation lower, Conjunction and) {
        super(engine.nodes(), Reduction.PLAIN, Opcode.SATURATE.key(engine.newOperationId()));
        this.level = level;
        this.lower = lower;
        this.and = and;
    }

    int level() {
        return level;
    }

    void addStep(Recursion image, int relation) {
        images.add(image);
        relations.addInt(relation);
    }

    @Override
    public List<Recursion> callees() {
        List<Recursion> callees = new ArrayList<>(images);
        if (lower != null) {
            callees.add(lower);
        }
        return callees;
    }

    @Override
    public void ask(OpenRequests requests, int f, int g, int h, int to) {
        if (Edges.isConstant(f) || g == Edges.FALSE || f == g) {
            requests.answer(to, f);
        } else {
            requests.queue(this, f, g, Edges.FALSE, to);
        }
    }

    @Override
    public void split(OpenRequests requests, int request, int f, int g, int h) {
        if (topLevel(f, g) < level) {
            splitAtTop(requests, request, f, g, h);
        } else {
            closeBelow(requests, request, f);
        }
    }

    private void closeBelow(OpenRequests requests, int request, int states) {
        int to = requests.awaitOne(request, CLOSED_BELOW, Edges.FALSE);
        if (lower == null) {
            requests.answer(to, states);
        } else {
            lower.ask(requests, states, requests.g(request), Edges.FALSE, to);
        }
    }

    @Override
    public void resume(OpenRequests requests, int request, int stage, int result, int before) {
        switch (stage & KIND_MASK) {
            case CLOSED_BELOW -> takeStep(requests, request, 0, 0, result);
            case HAS_IMAGE ->
                and.ask(
                        requests,
                        result,
                        requests.g(request),
                        Edges.FALSE,
                        requests.awaitOne(request, (stage & ~KIND_MASK) | HAS_ALLOWED_IMAGE, before));
            case HAS_ALLOWED_IMAGE ->
                and.askForUnion(
                        requests, result, before, requests.awaitOne(request, (stage & ~KIND_MASK) | HAS_UNION, before));
            default ->
                takeStep(requests, request, (stage >>> STEP_SHIFT) + 1, result != before ? GREW : stage & GREW, result);
        }
    }

    private void takeStep(OpenRequests requests, int request, int step, int grew, int states) {
        if (step < images.size()) {
            int to = requests.awaitOne(request, step << STEP_SHIFT | grew | HAS_IMAGE, states);
            images.get(step).ask(requests, states, relations.getInt(step), Edges.FALSE, to);
        } else if (grew != 0) {
            closeBelow(requests, request, states);
        } else {
            requests.complete(request, states);
        }
    }
}
