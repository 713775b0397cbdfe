package io.coppice.circuit.internal.safety;

import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.sat.GateSolver;
import io.coppice.circuit.internal.sat.SolverHost;
import io.coppice.circuit.internal.states.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The frames of PDR. Frame 0 is the initial states. Frame k holds all states that runs of up to k transitions reach: it is
 * what the cubes that are blocked at level k or above leave. A cube is a sorted array of literals of latches. For one thread.
 */
final class Frames {
    /** A solver is made anew after so many questions, since each leaves a spent clause behind. */
    private static final int QUESTIONS_PER_SOLVER = 500;

    private final Model model;
    private final SolverHost host;
    private final List<Level> levels = new ArrayList<>();

    /** A blocked cube, with a bit for each literal that rules out most tests for containment. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Blocked(int[] cube, long signature) {
        static Blocked of(int[] cube) {
            long signature = 0;
            for (int literal : cube) {
                signature |= 1L << (literal % Long.SIZE);
            }
            return new Blocked(cube, signature);
        }

        /** Whether this has all states of another, and so no literal that the other lacks. */
        boolean covers(Blocked other) {
            if ((signature & ~other.signature) != 0) {
                return false;
            }
            int found = 0;
            for (int i = 0; i < other.cube.length && found < cube.length && other.cube[i] <= cube[found]; i++) {
                found += other.cube[i] == cube[found] ? 1 : 0;
            }
            return found == cube.length;
        }
    }

    private static final class Level {
        final List<Blocked> blocked = new ArrayList<>();

        @Nullable
        GateSolver solver;
    }

    Frames(Model model, SolverHost host) {
        this.model = model;
        this.host = host;
        addLevel();
    }

    void addLevel() {
        levels.add(new Level());
    }

    int top() {
        return levels.size() - 1;
    }

    /** A solver in which the states are those of a frame, and the constraint holds. */
    GateSolver solverAt(int level) {
        GateSolver solver = levels.get(level).solver;
        if (solver == null || solver.questions() > QUESTIONS_PER_SOLVER) {
            solver = solver == null ? new GateSolver(model.logic.graph, host) : solver.renewed();
            levels.get(level).solver = solver;
            load(solver, level);
        }
        return solver;
    }

    void load(GateSolver solver, int level) {
        solver.require(model.constraint());
        if (level == 0) {
            model.places()
                    .filter(model::isInitialised)
                    .forEach(place -> solver.require(Literals.not(model.current(place) ^ model.initialValue(place))));
        } else {
            cubesFrom(level).forEach(cube -> solver.require(negated(cube)));
        }
    }

    /** The cubes that are blocked at a level and no higher. */
    List<int[]> cubesAt(int level) {
        return levels.get(level).blocked.stream().map(Blocked::cube).toList();
    }

    Stream<int[]> cubesFrom(int level) {
        return IntStream.rangeClosed(level, top()).mapToObj(this::cubesAt).flatMap(List::stream);
    }

    /** The highest level, from a given one up, at which one cube blocks all of this one; or else the level below. */
    int blockedUpTo(int[] cube, int lowest) {
        Blocked asked = Blocked.of(cube);
        int level = top();
        while (level >= lowest && !hasCover(levels.get(level), asked)) {
            level--;
        }
        return level;
    }

    private static boolean hasCover(Level level, Blocked asked) {
        for (Blocked blocked : level.blocked) {
            if (blocked.covers(asked)) {
                return true;
            }
        }
        return false;
    }

    /** Blocks a cube in the frames of a range of levels. Those below have it blocked already. */
    void block(int[] cube, int lowest, int highest) {
        Blocked added = Blocked.of(cube);
        for (int level = Math.max(1, lowest - 1); level <= highest; level++) {
            levels.get(level).blocked.removeIf(added::covers);
            GateSolver solver = levels.get(level).solver;
            if (solver != null && level >= lowest) {
                solver.require(negated(cube));
            }
        }
        levels.get(highest).blocked.add(added);
    }

    static int[] negated(int[] literals) {
        int[] clause = new int[literals.length];
        Arrays.setAll(clause, i -> Literals.not(literals[i]));
        return clause;
    }
}
