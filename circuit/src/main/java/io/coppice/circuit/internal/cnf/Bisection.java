package io.coppice.circuit.internal.cnf;

import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.build.Groups;
import io.coppice.circuit.internal.gates.StableSort;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * Improves an order of a formula's variables by recursive bisection (Aloul, Markov and Sakallah, ICCAD 2001). Each range is cut in two
 * so that few constraints have variables on both sides, by moving single variables as Fiduccia and Mattheyses do. The variables above
 * and below the range count for its two sides.
 */
final class Bisection {
    private static final int MAX_PASSES = 8;

    /** A side keeps at least one part in so many of the range. */
    private static final int MIN_PART = 4;

    private final Conjuncts formula;
    private final Groups occurrences;
    private final Runnable checkLimits;
    private final int[] order;
    private final int[] levels;

    /** By variable, 0 for above the cut and 1 for below. */
    private final int[] sides;

    private final int[] gains;

    /** By twice a constraint and a side, its variables there. They are counted for the range whose number it has. */
    private final int[] pins;

    private final int[] rangeOfCount;
    private int ranges;

    private Bisection(Conjuncts formula, int[] start, Runnable checkLimits) {
        this.formula = formula;
        this.occurrences = formula.occurrences();
        this.checkLimits = checkLimits;
        this.order = start.clone();
        this.levels = new int[1 + order.length];
        this.sides = new int[levels.length];
        this.gains = new int[levels.length];
        this.pins = new int[2 * formula.constraints.size()];
        this.rangeOfCount = new int[formula.constraints.size()];
        IntStream.range(0, order.length).forEach(level -> levels[order[level]] = level);
    }

    /** Both orders have all variables, from the top down. */
    static int[] improve(Conjuncts formula, int[] start, Runnable checkLimits) {
        Bisection bisection = new Bisection(formula, start, checkLimits);
        bisection.arrange(0, start.length);
        return bisection.order;
    }

    private void arrange(int from, int to) {
        if (to - from < 2) {
            return;
        }
        checkLimits.run();
        int middle = (from + to) >>> 1;
        IntStream.range(from, to).forEach(level -> sides[order[level]] = level < middle ? 0 : 1);
        countPins(from, to, middle);
        int passes = 0;
        while (passes++ < MAX_PASSES && tryPass(from, to)) {
            checkLimits.run();
        }
        int[] sorted = StableSort.byKey(Arrays.copyOfRange(order, from, to), variable -> sides[variable]);
        int cut = from;
        for (int i = 0; i < sorted.length; i++) {
            order[from + i] = sorted[i];
            levels[sorted[i]] = from + i;
            cut += 1 - sides[sorted[i]];
        }
        arrange(from, cut);
        arrange(cut, to);
    }

    private void countPins(int from, int to, int middle) {
        ranges++;
        for (int level = from; level < to; level++) {
            for (int at = occurrences.start(order[level]); at < occurrences.end(order[level]); at++) {
                int constraint = occurrences.member(at) >> 1;
                if (rangeOfCount[constraint] != ranges) {
                    rangeOfCount[constraint] = ranges;
                    pins[2 * constraint] = 0;
                    pins[2 * constraint + 1] = 0;
                    for (int literal : formula.constraints.get(constraint).literals()) {
                        pins[2 * constraint + (levels[Literals.signal(literal)] < middle ? 0 : 1)]++;
                    }
                }
            }
        }
    }

    /** Moves each variable once, the most gainful first, and keeps the moves up to the best cut. Returns whether that is better. */
    private boolean tryPass(int from, int to) {
        List<NavigableSet<Integer>> movable = List.of(newQueue(), newQueue());
        int[] sizes = new int[2];
        for (int level = from; level < to; level++) {
            gains[order[level]] = gainOf(order[level]);
            movable.get(sides[order[level]]).add(order[level]);
            sizes[sides[order[level]]]++;
        }
        int least = Math.max(1, (to - from) / MIN_PART);
        IntArrayList moves = new IntArrayList();
        int kept = 0;
        for (int total = 0, best = 0, side; (side = sideToMove(movable, sizes, least - 1)) >= 0; ) {
            int variable = movable.get(side).removeFirst();
            total += gains[variable];
            move(variable, movable);
            moves.addInt(variable);
            sizes[1 - side]++;
            if (--sizes[side] >= least && sizes[1 - side] >= least && total > best) {
                best = total;
                kept = moves.size();
            }
        }
        while (moves.size() > kept) {
            move(moves.popInt(), List.of());
        }
        return kept > 0;
    }

    private NavigableSet<Integer> newQueue() {
        return new TreeSet<>(
                (one, other) -> gains[one] != gains[other] ? gains[other] - gains[one] : levels[one] - levels[other]);
    }

    private int sideToMove(List<NavigableSet<Integer>> movable, int[] sizes, int least) {
        int best = -1;
        for (int side = 0; side < 2; side++) {
            if (sizes[side] > least
                    && !movable.get(side).isEmpty()
                    && (best < 0
                            || gains[movable.get(side).first()]
                                    > gains[movable.get(best).first()])) {
                best = side;
            }
        }
        return best;
    }

    /** How many fewer constraints are cut once a variable has changed sides. */
    private int gainOf(int variable) {
        int gain = 0;
        for (int at = occurrences.start(variable); at < occurrences.end(variable); at++) {
            gain += gainAt(occurrences.member(at) >> 1, sides[variable]);
        }
        return gain;
    }

    private int gainAt(int constraint, int side) {
        return (pins[2 * constraint + side] == 1 ? 1 : 0) - (pins[2 * constraint + 1 - side] == 0 ? 1 : 0);
    }

    /** Brings the gains of the variables in some queues up to date. */
    private void move(int variable, List<NavigableSet<Integer>> movable) {
        int side = sides[variable];
        sides[variable] = 1 - side;
        for (int at = occurrences.start(variable); at < occurrences.end(variable); at++) {
            int constraint = occurrences.member(at) >> 1;
            int[] changes = {-gainAt(constraint, 0), -gainAt(constraint, 1)};
            pins[2 * constraint + side]--;
            pins[2 * constraint + 1 - side]++;
            Arrays.setAll(changes, each -> changes[each] + gainAt(constraint, each));
            if (!movable.isEmpty() && (changes[0] != 0 || changes[1] != 0)) {
                for (int literal : formula.constraints.get(constraint).literals()) {
                    int other = Literals.signal(literal);
                    if (movable.get(sides[other]).remove(other)) {
                        gains[other] += changes[sides[other]];
                        movable.get(sides[other]).add(other);
                    }
                }
            }
        }
    }
}
