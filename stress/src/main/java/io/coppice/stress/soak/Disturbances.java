package io.coppice.stress.soak;

import io.coppice.api.CancelToken;
import io.coppice.api.Limits;
import io.coppice.api.Ordering;
import io.coppice.api.ReorderMethod;
import java.time.Duration;
import java.util.random.RandomGenerator;

/** What one thread does to the manager under the others, none of which may change a result. */
final class Disturbances {
    private static final Duration MAX_PAUSE = Duration.ofMillis(3);

    /** Of this many disturbances, those that are not one of the slow kinds are cancels. */
    private static final int CHOICES = 32;

    private final Site site;
    private final Ordering order;
    private final RandomGenerator random;

    Disturbances(Site site, RandomGenerator random) {
        this.site = site;
        this.order = site.manager.order();
        this.random = random;
    }

    /** May throw as an operation with a timeout does. */
    void disturb() {
        switch (random.nextInt(CHOICES)) {
            case 0, 1, 2 -> site.manager.collectGarbage();
            case 3 -> order.reorder(anyMethod(), MAX_PAUSE);
            case 4 -> Limits.none().timeout(MAX_PAUSE).run(this::swapTwoVariables);
            case 5 -> order.enableAutomatic(anyMethod(), MAX_PAUSE);
            case 6, 7 -> order.disableAutomatic();
            default -> site.token.getAndSet(new CancelToken()).cancel();
        }
    }

    private ReorderMethod anyMethod() {
        return SoakOperations.oneOf(ReorderMethod.values(), random);
    }

    private void swapTwoVariables() {
        int[] variables = order.toArray();
        int first = random.nextInt(variables.length);
        int second = random.nextInt(variables.length);
        int moved = variables[first];
        variables[first] = variables[second];
        variables[second] = moved;
        order.setOrder(variables);
    }
}
