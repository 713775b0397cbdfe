package io.coppice.mldd.internal.operations;

import io.coppice.engine.memory.Memory;
import io.coppice.engine.store.Edges;
import java.util.Arrays;
import org.agrona.collections.IntArrayList;

/**
 * Removes the variables of a cube, which is the operand g, from f. The inputs of a NOR have disjoint supports, so each
 * is dealt with on its own, and only a MUX is expanded.
 */
abstract class Elimination extends Descent {
    /** The cube's terms, which are the complements of its literals, and their levels. Both from the top down. */
    private final IntArrayList literals = new IntArrayList();

    private int[] levels = {};

    private Elimination(Operations operations, int operator) {
        super(operations, operator);
    }

    /** Polls, keeping the operands alive. */
    final int of(int function, int cube) {
        if (cube == Edges.TRUE) {
            return function;
        }
        literals.clear();
        vertices.addTerms(cube, literals);
        levels = new int[literals.size()];
        Arrays.setAll(levels, i -> vertices.level(literals.getInt(i)));
        return run(function, cube, Edges.FALSE);
    }

    final boolean isBelowCube() {
        return vertices.level(f) > levels[levels.length - 1];
    }

    /** The cube's term at a level, or {@link Edges#NONE}. */
    final int termAt(int level) {
        int index = Arrays.binarySearch(levels, level);
        return index < 0 ? Edges.NONE : literals.getInt(index);
    }

    @Override
    final int split() {
        int note = vertices.isNor(f) ? PRODUCT + Edges.complement(f) : vertices.level(f);
        second(secondHalf(), g, Edges.FALSE);
        f = firstHalf();
        return note;
    }

    private int firstHalf() {
        return vertices.first(f) ^ Edges.complement(f) ^ (vertices.isNor(f) ? 1 : 0);
    }

    private int secondHalf() {
        return vertices.second(f) ^ Edges.complement(f);
    }

    @Override
    int join(int note, int first, int second) {
        return first == firstHalf() && second == secondHalf() ? f : super.join(note, first, second);
    }

    /** Fixes the variables to the values that make the cube true. */
    static final class Cofactor extends Elimination {
        Cofactor(Operations operations) {
            super(operations, COFACTOR);
        }

        @Override
        int simplify() {
            while (!isBelowCube()) {
                int term = vertices.isNor(f) ? Edges.NONE : termAt(vertices.level(f));
                if (term == Edges.NONE) {
                    if (vertices.isLiteral(f)) {
                        return f;
                    }
                    complement = Edges.complement(f);
                    f = Edges.regular(f);
                    return Edges.NONE;
                }
                long branches = vertices.branches(f);
                f = Edges.complement(term) == 0 ? Memory.first(branches) : Memory.second(branches);
            }
            return f;
        }
    }

    /** Quantifies the variables existentially. */
    static final class Exists extends Elimination {

        Exists(Operations operations) {
            super(operations, EXISTS);
        }

        @Override
        int simplify() {
            return isBelowCube() ? f : Edges.NONE;
        }

        @Override
        boolean firstDecides(int note, int first) {
            return (first == Edges.TRUE && termAt(note) != Edges.NONE) || super.firstDecides(note, first);
        }

        @Override
        int join(int note, int first, int second) {
            return termAt(note) == Edges.NONE ? super.join(note, first, second) : operations.or(first, second);
        }
    }
}
