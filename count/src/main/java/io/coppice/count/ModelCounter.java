package io.coppice.count;

import io.coppice.api.BddManager;
import io.coppice.api.Cube;
import io.coppice.api.ModelSpace;
import io.coppice.api.internal.Companions;
import io.coppice.api.internal.FlatModels;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.cnf.ClauseOrders;
import io.coppice.circuit.internal.cnf.ComponentSearch;
import io.coppice.circuit.internal.cnf.Conjuncts;
import io.coppice.circuit.internal.cnf.Simplification;
import io.coppice.circuit.internal.gates.Frame;
import io.coppice.circuit.internal.portfolio.MethodRace;
import io.coppice.spi.Core;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Counts the models of a formula in conjunctive normal form, without building its BDD, or compiles it for marginals and samples. Models are
 * over the formula's projection if it has one. Immutable, and safe for any number of threads.
 *
 * {@snippet :
 * BigInteger products = ModelCounter.of(netlist).count(manager).models();
 * }
 *
 * <p>The work shares the memory limit of the manager that it is given, and makes no variable or node there. The {@link
 * io.coppice.api.Limits} of the calling thread hold for it.
 */
public final class ModelCounter {
    /** The search for components is alone for so many decisions. Most feature models need fewer. */
    private static final long DECISIONS_ALONE = 50_000;

    private static final Duration TIME_ALONE = Duration.ofSeconds(1);

    private final Netlist netlist;
    private final Conjuncts formula;
    private final Set<CountMethod> methods;
    private final Progress progress;

    private ModelCounter(Netlist netlist, Conjuncts formula, Set<CountMethod> methods, Progress progress) {
        this.netlist = netlist;
        this.formula = formula;
        this.methods = methods;
        this.progress = progress;
    }

    /** {@return whether a netlist has one output, and that is a conjunction of clauses and parities} One that was read from DIMACS has. */
    public static boolean accepts(Netlist netlist) {
        return formulaOf(netlist).isPresent();
    }

    private static Optional<Conjuncts> formulaOf(Netlist netlist) {
        List<Port> outputs = netlist.combinationalOutputs();
        return outputs.size() == 1 ? Conjuncts.of(netlist, outputs.getFirst().literal()) : Optional.empty();
    }

    /**
     * {@return a counter for the output of a netlist}
     *
     * @throws IllegalArgumentException unless it {@link #accepts} the netlist
     */
    public static ModelCounter of(Netlist netlist) {
        Conjuncts formula = formulaOf(netlist)
                .orElseThrow(
                        () -> new IllegalArgumentException("the netlist is no formula in conjunctive normal form"));
        return new ModelCounter(netlist, formula, EnumSet.allOf(CountMethod.class), Progress.NONE);
    }

    /**
     * {@return this counter for only the models in which some inputs, given by their indexes, have given values} They may lie outside the
     * projection.
     *
     * @throws IllegalArgumentException if there is no such input
     */
    public ModelCounter assuming(Cube values) {
        int[] units = new int[values.size()];
        for (int i = 0; i < units.length; i++) {
            if (values.variable(i) >= formula.variables) {
                throw new IllegalArgumentException(
                        "input " + values.variable(i) + " is assumed, and the formula lacks it");
            }
            units[i] = Frame.literalOfInput(values.variable(i)) ^ (values.value(i) ? 0 : 1);
        }
        return new ModelCounter(netlist, formula.and(units), methods, progress);
    }

    /** {@return this counter with only one way to count} By default all take turns, until one has the count. */
    public ModelCounter withMethod(CountMethod method) {
        return new ModelCounter(netlist, formula, EnumSet.of(method), progress);
    }

    /** {@return this counter, reporting how far it has got} */
    public ModelCounter withProgress(Progress listener) {
        return new ModelCounter(netlist, formula, methods, Objects.requireNonNull(listener, "listener"));
    }

    /**
     * {@return the models, prepared for counts, marginals and samples} Variable i there is input i. The caller closes it.
     *
     * @throws io.coppice.api.LimitException if a limit ends the work
     */
    public ModelSpace compile(BddManager manager) {
        return compile(manager, prepare(manager), progress);
    }

    /**
     * {@return the number of models, and their weight}
     *
     * @throws io.coppice.api.LimitException if a limit ends the work
     * @throws IllegalArgumentException if a weight is negative
     */
    public CountResult count(BddManager manager) {
        if (netlist.weights().values().stream().anyMatch(weight -> weight.signum() < 0)) {
            throw new IllegalArgumentException("the formula has a negative weight");
        }
        Prepared prepared = prepare(manager);
        MethodRace<CountResult> race = new MethodRace<>(manager, manager.threads(), progress);
        if (methods.contains(CountMethod.COMPONENTS)) {
            long start = System.nanoTime();
            race.holdOthers(true);
            race.add(
                    CountMethod.COMPONENTS.toString(),
                    () -> 1,
                    () -> byComponents(manager, prepared, (unit, done, total) -> {
                        race.holdOthers(done < DECISIONS_ALONE && System.nanoTime() - start < TIME_ALONE.toNanos());
                        progress.report(unit, done, total);
                    }));
        }
        if (methods.contains(CountMethod.ELIMINATION)) {
            Progress own = methods.size() == 1 ? progress : Progress.NONE;
            race.add(CountMethod.ELIMINATION.toString(), () -> 1, () -> byElimination(manager, prepared, own));
        }
        return race.run().orElseThrow();
    }

    /** The simplified formula, its variables from the top down, and those of them that models are over. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Prepared(Conjuncts formula, int[] order, BitSet shown) {}

    private Prepared prepare(BddManager manager) {
        BitSet shown = new BitSet();
        IntStream.of(CountedInputs.of(netlist).indexes()).forEach(input -> shown.set(1 + input));
        Conjuncts simplified = Simplification.of(formula, Core.of(manager));
        int[] order = ClauseOrders.ofDecomposition(simplified, shown, Core.of(manager)::checkLimits);
        return new Prepared(simplified, order, shown);
    }

    private static ModelSpace compile(BddManager manager, Prepared prepared, Progress listener) {
        Core core = Core.of(manager);
        return new FlatModels(
                core,
                ComponentSearch.compile(core, prepared.formula, prepared.order, prepared.shown, listener),
                prepared.shown.get(1, 1 + prepared.formula.variables));
    }

    private CountResult byComponents(BddManager manager, Prepared prepared, Progress listener) {
        try (ModelSpace models = compile(manager, prepared, listener)) {
            int[] variables = IntStream.range(0, formula.variables).toArray();
            return new CountResult(
                    models.count(Cube.empty()),
                    CountedInputs.of(netlist).weigh(models, variables),
                    CountMethod.COMPONENTS);
        }
    }

    private CountResult byElimination(BddManager manager, Prepared prepared, Progress listener) {
        try (BddManager own = Companions.openWithOneThread(manager)) {
            VariableElimination elimination =
                    new VariableElimination(own, prepared.formula, prepared.order, prepared.shown, listener);
            BigInteger models =
                    elimination.sum((input, value) -> BigDecimal.ONE).toBigIntegerExact();
            Optional<BigDecimal> weight = netlist.weights().isEmpty()
                    ? Optional.empty()
                    : Optional.of(CountedInputs.rounded(elimination.sum(CountedInputs.of(netlist)::weightOf)));
            return new CountResult(models, weight, CountMethod.ELIMINATION);
        }
    }
}
