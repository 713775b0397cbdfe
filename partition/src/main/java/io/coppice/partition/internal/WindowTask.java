package io.coppice.partition.internal;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Cube;
import io.coppice.api.NamedFunction;
import io.coppice.api.ReorderMethod;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.build.DecompositionPoints;
import io.coppice.circuit.internal.gates.Restriction;
import io.coppice.partition.internal.spill.Partition;
import io.coppice.partition.internal.spill.Spill;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.UUID;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the parts of one window in a manager of its own, in which input i is variable i. The window's conditions on
 * inputs form a cube that no function here depends on, so they stay out of the diagrams and count as if on top of them.
 */
final class WindowTask {
    /** Larger parts are not sifted once more before they are measured. */
    private static final int MAX_NODES_FOR_LAST_SIFT = 300_000;

    private final WindowJob job;
    private final Netlist netlist;
    private final BddManager manager;
    private final int[] functions;
    private final int[] innerConditions;
    private final int inputs;
    private final Cube cube;

    WindowTask(WindowJob job, Window window, BddManager manager) {
        Restriction restriction = job.restrictionTo(window);
        this.job = job;
        this.netlist = restriction.netlist();
        this.manager = manager;
        this.functions = restriction.functions();
        this.innerConditions = restriction.innerConditions();
        this.inputs = netlist.inputCount();
        Cube literals = Cube.empty();
        for (int condition : window.conditions()) {
            if (Literals.signal(condition) <= inputs) {
                literals = literals.with(Literals.signal(condition) - 1, !Literals.isInverted(condition));
            }
        }
        this.cube = literals;
    }

    /** A builder in which input i is variable i, in the recipe's order or else in one that suits the literals. */
    static DiagramBuilder builderFor(BddManager manager, Netlist netlist, int[] literals, WindowSettings recipe) {
        int inputs = netlist.combinationalInputs().size();
        int[] order = recipe.order();
        manager.addVariables(inputs);
        return DiagramBuilder.of(manager, netlist, IntStream.range(0, inputs).toArray())
                .arrange(order != null ? order : InitialOrder.AUTOMATIC.choose(netlist, literals));
    }

    /** Ends the build at the first function that is true somewhere. */
    private static final class Satisfied extends RuntimeException {
        private static final long serialVersionUID = 1;

        final WindowResult.Satisfied result;

        Satisfied(WindowResult.Satisfied result) {
            super(null, null, false, false);
            this.result = result;
        }
    }

    /** Without an observer it takes the same memory, but measures and keeps nothing. */
    WindowResult run(@Nullable WindowObserver observer) {
        int[] all = IntStream.concat(Arrays.stream(innerConditions), Arrays.stream(functions))
                .toArray();
        DiagramBuilder builder = builderFor(manager, netlist, all, job.recipe);
        if (job.recipe.sifts()) {
            manager.order().enableAutomatic();
        }
        List<Bdd> conditions = builder.build(innerConditions);
        Bdd inner = manager.andAll(conditions);
        conditions.forEach(Bdd::close);
        BigInteger assignments = counts(List.of(inner)).getFirst();
        if (inner.isFalse()) {
            return new WindowResult.Built(assignments, 0, List.of(), "");
        }
        Bdd[] parts = new Bdd[functions.length];
        BigInteger[] codes = new BigInteger[functions.length];
        HashPoint point = new HashPoint(job.seed, job.goal == WindowJob.Goal.HASH ? inputs : 0);
        try {
            buildParts(builder, inner, (part, index) -> {
                switch (job.goal) {
                    case SATISFY -> requireFalse(part, index);
                    case HASH -> codes[index] = hashCodeOf(part, point);
                    default -> parts[index] = part.copy();
                }
            });
        } catch (Satisfied found) {
            return found.result;
        }
        if (job.goal == WindowJob.Goal.SATISFY || observer == null) {
            return new WindowResult.Built(assignments, 0, List.of(), "");
        }
        return job.goal == WindowJob.Goal.HASH
                ? new WindowResult.Built(assignments, 0, List.of(codes), "")
                : measure(assignments, inner, List.of(parts), observer);
    }

    private void buildParts(DiagramBuilder builder, Bdd inner, ObjIntConsumer<Bdd> consumer) {
        ObjIntConsumer<Bdd> confined = (function, index) -> {
            try (function;
                    Bdd part = function.and(inner)) {
                consumer.accept(part, index);
            }
        };
        if (job.recipe.composes()) {
            DecompositionPoints decomposition =
                    DecompositionPoints.forWindows(netlist, manager, job.recipe.threshold());
            decomposition.decompose(functions, Progress.NONE);
            new PointComposition(decomposition, inner).composeEach(confined);
        } else if (inner.isTrue()) {
            builder.buildEach(functions, confined);
        } else {
            InsideWindow.buildEach(netlist, functions, inner, confined);
        }
    }

    private void requireFalse(Bdd part, int index) {
        BitSet model = part.anyModel().orElse(null);
        if (model != null) {
            model.or(cube.trueVariables());
            throw new Satisfied(new WindowResult.Satisfied(index, model));
        }
    }

    private BigInteger hashCodeOf(Bdd part, HashPoint point) {
        long code = point.of(part);
        for (int i = 0; i < cube.size(); i++) {
            code = HashPoint.multiply(code, point.ofLiteral(cube.variable(i), cube.value(i)));
        }
        return BigInteger.valueOf(code);
    }

    private List<BigInteger> counts(List<Bdd> parts) {
        int notFree = manager.variableCount() - inputs + cube.size();
        return manager.satCounts(parts).stream()
                .map(count -> count.shiftRight(notFree))
                .toList();
    }

    private WindowResult measure(BigInteger assignments, Bdd inner, List<Bdd> parts, WindowObserver observer) {
        if (job.recipe.sifts() && manager.nodeCount(parts) <= MAX_NODES_FOR_LAST_SIFT) {
            manager.order().reorder(ReorderMethod.GROUP_SIFT);
        }
        long withCube =
                parts.stream().filter(part -> !part.isFalse()).distinct().count();
        long nodes = manager.nodeCount(parts) + withCube * cube.size();
        List<BigInteger> counts = job.goal == WindowJob.Goal.COUNT ? counts(parts) : List.of();
        observer.measured(manager, parts);
        return new WindowResult.Built(assignments, nodes, counts, job.keep == null ? "" : keep(job.keep, inner, parts));
    }

    /** Saves what a {@link Partition} loads, with the cube on top, where it adds the fewest nodes. */
    private String keep(Spill spill, Bdd inner, List<Bdd> parts) {
        manager.order().disableAutomatic();
        IntStream top = IntStream.range(0, cube.size()).map(cube::variable);
        manager.order().moveToTop(top.toArray());
        Bdd literals = manager.cube(cube);
        List<NamedFunction> kept = new ArrayList<>();
        parts.forEach(part -> kept.add(new NamedFunction(Integer.toString(kept.size()), part.and(literals))));
        kept.add(new NamedFunction(Long.toString(Partition.REGION), inner.and(literals)));
        String name = UUID.randomUUID().toString();
        try {
            spill.save(name, manager, kept);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return name;
    }
}
