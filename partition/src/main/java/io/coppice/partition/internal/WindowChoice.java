package io.coppice.partition.internal;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Limits;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.NodeLimitException;
import io.coppice.circuit.Literals;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.build.DecompositionPoints;
import io.coppice.circuit.internal.gates.Restriction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses the signals to split on, by the cost of partitioning the decomposed functions on them (section 5.2.2). */
public final class WindowChoice {
    // The weights of the partitioning factor and the redundancy factor.
    private static final double ALPHA = 0.5;
    private static final double BETA = 0.5;

    /** What a function costs a variable that it does not depend on: both cofactors are the whole function. */
    private static final double COST_WITHOUT_GAIN = ALPHA + 2 * BETA;

    // An inner signal must have a small function of the inputs alone, and few are tried.
    private static final int MAX_INNER_NODES = 20_000;
    private static final int MAX_INNER_WORK = 500_000;
    private static final int MAX_INNER_FAILURES = 4;

    private final Restriction restriction;
    private final int inputs;
    private final DiagramBuilder builder;
    private final DecompositionPoints decomposition;

    /** By variable, Equation 10 less what it would be if no function depended on the variable. */
    private final double[] costs;

    private int innerFailures;

    public WindowChoice(Restriction restriction, BddManager manager, WindowSettings recipe) {
        this.restriction = restriction;
        this.inputs = restriction.netlist().inputCount();
        int[] literals = IntStream.concat(
                        Arrays.stream(restriction.functions()), Arrays.stream(restriction.innerConditions()))
                .toArray();
        this.builder = WindowTask.builderFor(manager, restriction.netlist(), literals, recipe);
        this.decomposition = DecompositionPoints.forWindows(restriction.netlist(), manager, recipe.threshold());
        try {
            decomposition.decompose(literals, Progress.NONE);
        } catch (MemoryLimitException tooMany) {
            // The points so far have to do.
        }
        this.costs = new double[inputs + decomposition.points.size()];
        addCosts();
    }

    /** Each function is released once it is counted, which makes room for the next where memory has run out. */
    private void addCosts() {
        List<Bdd> functions = new ArrayList<>(decomposition.decomposed.values());
        decomposition.points.forEach(point -> functions.add(point.function()));
        for (Bdd function : functions) {
            try (function;
                    CofactorSizes sizes = new CofactorSizes(function)) {
                sizes.support().forEach(variable -> costs[variable] += cost(sizes, variable) - COST_WITHOUT_GAIN);
            } catch (MemoryLimitException stillFull) {
                // The other functions have to do.
            }
        }
    }

    /** Equation 7. */
    public static double cost(CofactorSizes sizes, int variable) {
        int low = sizes.estimate(variable, false);
        int high = sizes.estimate(variable, true);
        double partitioningFactor = (double) Math.max(low, high) / sizes.size();
        double redundancyFactor = (double) (low + high) / sizes.size();
        return ALPHA * partitioningFactor + BETA * redundancyFactor;
    }

    /**
     * Up to so many signals of the original netlist, the cheapest first.
     *
     * @param conditions the literals whose signals are fixed already
     * @param takesAny whether an input that gains nothing will do
     * @param takesInner whether inner signals are candidates
     */
    public int[] best(int count, int[] conditions, boolean takesAny, boolean takesInner) {
        BitSet fixed = new BitSet();
        Arrays.stream(conditions).map(Literals::signal).forEach(fixed::set);
        List<Integer> cheapestFirst = IntStream.range(0, takesInner ? costs.length : inputs)
                .filter(variable -> costs[variable] < 0 || (takesAny && variable < inputs))
                .boxed()
                .sorted(Comparator.comparingDouble(variable -> costs[variable]))
                .toList();
        List<Integer> signals = new ArrayList<>();
        for (int i = 0; i < cheapestFirst.size() && signals.size() < count; i++) {
            int variable = cheapestFirst.get(i);
            int signal = variable < inputs
                    ? 1 + variable
                    : decomposition.points.get(variable - inputs).steeringSignal();
            if (signal != DecompositionPoints.NO_SIGNAL
                    && !fixed.get(restriction.originalOf(signal))
                    && (variable < inputs || isSmall(signal))) {
                signals.add(restriction.originalOf(signal));
            }
        }
        return signals.stream().mapToInt(Integer::intValue).toArray();
    }

    private boolean isSmall(int gate) {
        if (innerFailures < MAX_INNER_FAILURES) {
            try (Bdd function = Limits.none()
                    .newNodes(MAX_INNER_WORK)
                    .call(() -> builder.build(Literals.of(gate)))
                    .getFirst()) {
                if (!function.isConstant() && function.nodeCount() <= MAX_INNER_NODES) {
                    return true;
                }
            } catch (NodeLimitException | MemoryLimitException tooLarge) {
                // It counts as a failure below.
            }
        }
        innerFailures++;
        return false;
    }
}
