package io.coppice.circuit.internal.states;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.VariablePairs;
import io.coppice.api.VariableSet;
import io.coppice.circuit.Literals;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.build.DecompositionPoints;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A model as diagrams. No function is built whole if it is large: a variable stands in for it at a cut point, and its
 * definition becomes one more conjunct for the schedule of quantifications. For one thread.
 */
public final class StateMachine implements AutoCloseable {
    private static final int MAX_FUNCTION_NODES = 2500;

    public final Model model;

    private final StateVariables variables;
    private final BddManager manager;
    private final VariableSet currentStates;
    private final VariableSet nextStates;
    private final VariablePairs pairs;
    private final Handles handles = new Handles();

    /** By root of the model's logic, over inputs, states and cut points. */
    private final List<Bdd> functions = new ArrayList<>();

    /** By cut point, its function of inputs, states and earlier cut points. */
    private final List<Bdd> cuts = new ArrayList<>();

    private final Map<Purpose, ClusteredRelation> relations = new EnumMap<>(Purpose.class);

    /** Each has its own conjuncts and schedule, which are made when they are first needed. */
    private enum Purpose {
        VALID_STATES,
        BAD_STATES,
        ANY_BAD_STATE,
        SUCCESSORS,
        PREDECESSORS
    }

    /** Builds the functions, in the manager's present order. */
    public StateMachine(StateVariables variables, Model model, Progress progress) {
        this(variables, model, progress, MAX_FUNCTION_NODES);
    }

    StateMachine(StateVariables variables, Model model, Progress progress, int maxFunctionNodes) {
        this.model = model;
        this.variables = variables;
        this.manager = variables.manager;
        int[] next = IntStream.of(model.latches).map(variables::nextOf).toArray();
        this.currentStates = variables.statesOf(model.latches);
        this.nextStates = manager.variableSet(next);
        this.pairs = VariablePairs.of(
                manager, IntStream.of(model.latches).map(variables::currentOf).toArray(), next);
        variables.keepPairsTogether(model.latches);
        try {
            build(progress, maxFunctionNodes);
        } catch (RuntimeException | Error failure) {
            close();
            throw failure;
        }
    }

    private void build(Progress progress, int maxFunctionNodes) {
        DecompositionPoints cutting = DecompositionPoints.of(
                model.logic.toNetlist(), manager, maxFunctionNodes, variables.variables, variables::cutVariable);
        try {
            cutting.decompose(model.logic.roots(), progress);
        } finally {
            cutting.decomposed.values().forEach(function -> functions.add(handles.keep(function)));
            cutting.points.forEach(point -> cuts.add(handles.keep(point.function())));
        }
        if (!cuts.isEmpty()) {
            variables.placeCuts(cuts.stream().map(Bdd::support).toList());
        }
    }

    /** Whether or not the constraint can hold in them. */
    public Bdd initialStates() {
        int[] fixed = model.places().filter(model::isInitialised).toArray();
        return cubeOf(fixed, variables::currentOf, place -> model.initialValue(place) == Literals.TRUE);
    }

    /** Those of some states in which the constraint can hold. */
    public Bdd validAmong(Bdd states) {
        return model.constraint() == Literals.TRUE
                ? states.copy()
                : relation(Purpose.VALID_STATES).product(states);
    }

    public Bdd badStates() {
        try (Bdd all = manager.one()) {
            return relation(Purpose.BAD_STATES).product(all);
        }
    }

    public boolean hasBad(Bdd states) {
        try (Bdd any = relation(Purpose.ANY_BAD_STATE).product(states)) {
            return any.isTrue();
        }
    }

    /** Whether or not the constraint can hold in them. */
    public Bdd successors(Bdd states) {
        return relation(Purpose.SUCCESSORS).image(states, pairs);
    }

    public Bdd predecessors(Bdd states) {
        try (Bdd next = states.rename(pairs.toNext())) {
            return relation(Purpose.PREDECESSORS).product(next);
        }
    }

    /** Values of the variables under which one of some states, which has to exist, is bad. */
    public BitSet badStep(Bdd states) {
        return relation(Purpose.ANY_BAD_STATE).anyModel(states);
    }

    /** Values of the variables for a step from one of some states to the state at which another step starts. */
    public BitSet stepBefore(BitSet step, Bdd sources) {
        try (Bdd target = stateIn(step, variables::currentOf, variables::nextOf);
                Bdd ends = sources.and(target)) {
            return relation(Purpose.SUCCESSORS).anyModel(ends);
        }
    }

    /** Values of the variables for a step from one of some states to one of some others. */
    public BitSet stepBetween(Bdd sources, Bdd targets) {
        try (Bdd next = targets.rename(pairs.toNext());
                Bdd ends = sources.and(next)) {
            return relation(Purpose.PREDECESSORS).anyModel(ends);
        }
    }

    /** The state at which a step ends. */
    public Bdd endOf(BitSet step) {
        return stateIn(step, variables::nextOf, variables::currentOf);
    }

    /** Some steps, of which the last is bad, in terms of the netlist. */
    public FailingRun runOf(List<BitSet> steps) {
        return FailingRun.of(
                model,
                steps.size(),
                place -> steps.getFirst().get(variables.currentOf(model.latches[place])),
                (step, input) -> steps.get(step).get(variables.variables[input]));
    }

    private Bdd stateIn(BitSet values, IntUnaryOperator readFrom, IntUnaryOperator writtenTo) {
        return cubeOf(
                model.places().toArray(), writtenTo, place -> values.get(readFrom.applyAsInt(model.latches[place])));
    }

    private Bdd cubeOf(int[] places, IntUnaryOperator variableOfLatch, IntPredicate isTrue) {
        int[] chosen = new int[places.length];
        boolean[] values = new boolean[places.length];
        for (int i = 0; i < places.length; i++) {
            chosen[i] = variableOfLatch.applyAsInt(model.latches[places[i]]);
            values[i] = isTrue.test(places[i]);
        }
        return manager.cube(chosen, values);
    }

    private ClusteredRelation relation(Purpose purpose) {
        ClusteredRelation relation = relations.get(purpose);
        if (relation == null) {
            VariableSet carried = switch (purpose) {
                case VALID_STATES, BAD_STATES -> manager.variableSet();
                case ANY_BAD_STATE, SUCCESSORS -> currentStates;
                case PREDECESSORS -> nextStates;
            };
            try (Handles temporary = new Handles()) {
                VariableSet local = manager.allVariables().minus(currentStates).minus(nextStates);
                relation = new ClusteredRelation(conjunctsFor(purpose, temporary), local, carried);
            }
            relations.put(purpose, relation);
        }
        return relation;
    }

    private List<Bdd> conjunctsFor(Purpose purpose, Handles temporary) {
        List<Bdd> parts = new ArrayList<>(List.of(functions.get(Model.CONSTRAINT)));
        if (purpose == Purpose.BAD_STATES || purpose == Purpose.ANY_BAD_STATE) {
            parts.add(functions.get(Model.BAD));
        } else if (purpose != Purpose.VALID_STATES) {
            model.places()
                    .forEach(place -> parts.add(temporary.keep(definition(
                            variables.nextOf(model.latches[place]), functions.get(Model.FIRST_NEXT_STATE + place)))));
        }
        BitSet read = new BitSet();
        parts.forEach(part -> read.or(part.support().toBitSet()));
        for (int cut = cuts.size() - 1; cut >= 0; cut--) {
            if (read.get(variables.cutVariable(cut))) {
                parts.add(temporary.keep(definition(variables.cutVariable(cut), cuts.get(cut))));
                read.or(cuts.get(cut).support().toBitSet());
            }
        }
        return parts;
    }

    private Bdd definition(int variable, Bdd function) {
        try (Bdd defined = manager.variable(variable)) {
            return defined.iff(function);
        }
    }

    @Override
    public void close() {
        relations.values().forEach(ClusteredRelation::close);
        handles.close();
    }
}
