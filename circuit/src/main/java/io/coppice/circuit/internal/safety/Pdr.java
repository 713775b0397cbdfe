package io.coppice.circuit.internal.safety;

import io.coppice.api.BddManager;
import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.gates.Frame;
import io.coppice.circuit.internal.gates.StableSort;
import io.coppice.circuit.internal.sat.Answer;
import io.coppice.circuit.internal.sat.GateSolver;
import io.coppice.circuit.internal.sat.SolverHost;
import io.coppice.circuit.internal.states.FailingRun;
import io.coppice.circuit.internal.states.Model;
import io.coppice.spi.Core;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.IntHashSet;
import org.jspecify.annotations.Nullable;

/**
 * Property-directed reachability (Bradley, VMCAI 2011; Een, Mishchenko and Brayton, FMCAD 2011). It blocks the states that
 * lead to a bad one, cube by cube and frame by frame, until a frame is inductive or an initial state is among them.
 */
public final class Pdr {
    private static final int QUESTIONS_PER_LIFTER = 500;

    private static final double ACTIVITY_GROWTH = 1.01;
    private static final double MAX_ACTIVITY = 1e100;

    private final Model model;
    private final SolverHost host;
    private final DepthBounds bounds;
    private final Frames frames;
    private final int[] placeOfSignal;

    /** By signal, how often a latch has been in blocked cubes, the later ones counting more. */
    private final double[] activity;

    private double bump = 1;
    private GateSolver lifter;

    /** Whether a blocked cube is tried again at the next level. That finds proofs sooner, and runs that are not shortest. */
    private boolean reschedules = true;

    private int lowestChanged = 1;
    private long goals;

    /** States that lead to a bad one: under some inputs they are bad, or step into the successor's cube. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Goal(int[] cube, BitSet inputs, @Nullable Goal successor) {}

    /** The lowest level comes first, and there the latest. */
    private record Task(Goal goal, int level, long number) {}

    private Pdr(Model model, SolverHost host, DepthBounds bounds) {
        this.model = model;
        this.host = host;
        this.bounds = bounds;
        this.frames = new Frames(model, host);
        this.placeOfSignal = model.placeOfSignal();
        this.activity = new double[placeOfSignal.length];
        this.lifter = new GateSolver(model.logic.graph, host);
    }

    public static Finding check(Model model, BddManager manager, DepthBounds bounds) {
        try (SolverHost host = new SolverHost(Core.of(manager))) {
            return new Pdr(model, host, bounds).run();
        }
    }

    private Finding run() {
        while (true) {
            int top = frames.top();
            for (GateSolver solver = frames.solverAt(top);
                    solver.solve(model.bad()) == Answer.POSSIBLE;
                    solver = frames.solverAt(top)) {
                Goal start = block(lift(solver, null));
                if (start != null) {
                    bounds.noteFailure(runFrom(start));
                    reschedules = false;
                    if (bounds.noteSafe(top - 1) instanceof Finding.Unsafe shortest) {
                        return shortest;
                    }
                }
            }
            Finding finding = bounds.noteSafe(top);
            frames.addLevel();
            if (finding != null || pushCubes()) {
                return finding == null ? new Finding.Safe() : finding;
            }
        }
    }

    /** Blocks a cube in the top frame, or returns one with an initial state that leads to it. */
    private @Nullable Goal block(Goal bad) {
        Queue<Task> tasks =
                new PriorityQueue<>(Comparator.comparingInt(Task::level).thenComparingLong(task -> -task.number));
        tasks.add(new Task(bad, frames.top(), goals++));
        while (!tasks.isEmpty()) {
            Task task = tasks.remove();
            int[] cube = task.goal.cube;
            if (hasInitialState(cube)) {
                return task.goal;
            }
            int blockedUpTo = frames.blockedUpTo(cube, task.level);
            if (blockedUpTo < task.level) {
                GateSolver solver = frames.solverAt(task.level - 1);
                if (canEnter(solver, cube)) {
                    tasks.add(task);
                    tasks.add(new Task(lift(solver, task.goal), task.level - 1, goals++));
                    continue;
                }
                blockedUpTo = learn(widen(blamedPart(solver, cube), task.level), task.level);
            }
            if (reschedules && blockedUpTo < frames.top()) {
                tasks.add(new Task(task.goal, blockedUpTo + 1, goals++));
            }
        }
        return null;
    }

    /** Whether a state of the solver's frame outside a cube has a successor inside it. */
    private boolean canEnter(GateSolver solver, int[] cube) {
        return solver.solveWith(Frames.negated(cube), nextStates(mostActiveFirst(cube))) == Answer.POSSIBLE;
    }

    /** The literals that made a cube impossible to enter, and if need be one more that excludes the initial states. */
    private int[] blamedPart(GateSolver solver, int[] cube) {
        IntHashSet blamed = solver.blamed();
        int[] part = filter(cube, literal -> blamed.contains(next(literal)));
        if (!hasInitialState(part)) {
            return part;
        }
        int excluding = filter(mostActiveFirst(cube), this::isFalseInitially)[0];
        return filter(cube, literal -> literal == excluding || blamed.contains(next(literal)));
    }

    /** Drops literals, the least active first, while the cube cannot be entered from the frame below a level. */
    private int[] widen(int[] blockable, int level) {
        int[] cube = blockable;
        int[] order = mostActiveFirst(cube);
        for (int i = order.length - 1; i >= 0; i--) {
            int dropped = order[i];
            int[] wider = filter(cube, literal -> literal != dropped);
            GateSolver solver = frames.solverAt(level - 1);
            if (wider.length < cube.length && !hasInitialState(wider) && !canEnter(solver, wider)) {
                cube = blamedPart(solver, wider);
            }
        }
        return cube;
    }

    /** Blocks a cube at a level, and at as many above it as it can. Returns the highest. */
    private int learn(int[] blockable, int level) {
        int[] cube = blockable;
        int highest = level;
        for (; highest < frames.top(); highest++) {
            GateSolver solver = frames.solverAt(highest);
            if (canEnter(solver, cube)) {
                break;
            }
            cube = blamedPart(solver, cube);
        }
        frames.block(cube, 1, highest);
        lowestChanged = Math.min(lowestChanged, highest);
        noteActive(cube);
        return highest;
    }

    /** Moves each cube up a level if it can. Returns whether two frames have become equal, and so an invariant. */
    private boolean pushCubes() {
        for (int level = Math.max(1, lowestChanged - 1); level < frames.top(); level++) {
            for (int[] cube : frames.cubesAt(level)) {
                if (frames.solverAt(level).solve(nextStates(cube)) == Answer.IMPOSSIBLE) {
                    frames.block(cube, level + 1, level + 1);
                }
            }
            if (frames.cubesAt(level).isEmpty()) {
                confirmInvariant(level);
                return true;
            }
        }
        lowestChanged = frames.top();
        return false;
    }

    private void confirmInvariant(int level) {
        GateSolver solver = new GateSolver(model.logic.graph, host);
        frames.load(solver, level);
        if (solver.solve(model.bad()) != Answer.IMPOSSIBLE
                || frames.cubesFrom(level)
                        .anyMatch(
                                cube -> hasInitialState(cube) || solver.solve(nextStates(cube)) != Answer.IMPOSSIBLE)) {
            throw new AssertionError("a second solver does not confirm the invariant");
        }
    }

    /** Widens the state in a solver's model to a cube whose states all do the same under its inputs. */
    private Goal lift(GateSolver solver, @Nullable Goal successor) {
        IntArrayList assumed = new IntArrayList();
        BitSet inputs = new BitSet();
        for (int input = 0; input < model.netlist.inputCount(); input++) {
            addIfAssigned(solver, Frame.literalOfInput(input), assumed);
            inputs.set(input, solver.isTrue(Frame.literalOfInput(input)));
        }
        IntArrayList latches = new IntArrayList();
        for (int place = 0; place < model.latches.length; place++) {
            addIfAssigned(solver, model.current(place), latches);
        }
        int[] state = mostActiveFirst(latches.toIntArray());
        IntStream.of(state).forEach(assumed::addInt);
        int[] target = successor == null ? new int[] {model.bad()} : nextStates(successor.cube);
        int[] misses = Arrays.copyOf(Frames.negated(target), target.length + 1);
        misses[target.length] = Literals.not(model.constraint());
        lifter = lifter.questions() > QUESTIONS_PER_LIFTER ? lifter.renewed() : lifter;
        if (lifter.solveWith(misses, assumed.toIntArray()) != Answer.IMPOSSIBLE) {
            throw new AssertionError("a state and its inputs do not settle the next state");
        }
        int[] cube = filter(state, lifter.blamed()::contains);
        Arrays.sort(cube);
        return new Goal(cube, inputs, successor);
    }

    private static void addIfAssigned(GateSolver solver, int literal, IntArrayList literals) {
        if (solver.isTrue(literal) || solver.isTrue(Literals.not(literal))) {
            literals.addInt(solver.isTrue(literal) ? literal : Literals.not(literal));
        }
    }

    private FailingRun runFrom(Goal start) {
        List<Goal> steps = new ArrayList<>();
        for (Goal goal = start; goal != null; goal = goal.successor) {
            steps.add(goal);
        }
        return FailingRun.of(
                model,
                steps.size(),
                place -> Arrays.binarySearch(start.cube, model.current(place)) >= 0,
                (step, input) -> steps.get(step).inputs.get(input));
    }

    private boolean hasInitialState(int[] cube) {
        for (int literal : cube) {
            if (isFalseInitially(literal)) {
                return false;
            }
        }
        return true;
    }

    private boolean isFalseInitially(int literal) {
        int place = placeOfSignal[Literals.signal(literal)];
        return model.isInitialised(place) && (model.initialValue(place) ^ (literal & 1)) == Literals.FALSE;
    }

    private int next(int literal) {
        return model.next(placeOfSignal[Literals.signal(literal)]) ^ (literal & 1);
    }

    private int[] nextStates(int[] cube) {
        int[] literals = new int[cube.length];
        Arrays.setAll(literals, i -> next(cube[i]));
        return literals;
    }

    private void noteActive(int[] cube) {
        for (int literal : cube) {
            activity[Literals.signal(literal)] += bump;
        }
        bump *= ACTIVITY_GROWTH;
        if (bump > MAX_ACTIVITY) {
            Arrays.setAll(activity, signal -> activity[signal] / bump);
            bump = 1;
        }
    }

    /** The bits of a float that is not negative are ordered as its value is. */
    private int[] mostActiveFirst(int[] literals) {
        return StableSort.byKey(
                literals, literal -> -Float.floatToIntBits((float) (activity[Literals.signal(literal)] / bump)));
    }

    private static int[] filter(int[] literals, IntPredicate keeps) {
        int[] kept = new int[literals.length];
        int count = 0;
        for (int literal : literals) {
            if (keeps.test(literal)) {
                kept[count++] = literal;
            }
        }
        return Arrays.copyOf(kept, count);
    }
}
