package io.coppice.circuit.internal.cnf;

import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.gates.StableSort;
import java.util.Arrays;
import org.agrona.collections.Hashing;
import org.jspecify.annotations.Nullable;

/**
 * A condition on some literals of distinct inputs. Immutable.
 *
 * @param literals ascending
 */
@SuppressWarnings("ArrayRecordComponent") // equality is by content, below
public record Constraint(Kind kind, int[] literals) {
    /** How many of the literals have to be true. */
    public enum Kind {
        /** At least one: a clause. */
        ANY,
        AT_MOST_ONE,
        ODD
    }

    /** Functions as numbers, in which 0 is false and 1 is true. */
    public interface Algebra {
        int literal(int literal);

        int ite(int condition, int then, int otherwise);
    }

    /** Takes over the array. */
    static Constraint of(Kind kind, int... literals) {
        Arrays.sort(literals);
        return new Constraint(kind, literals);
    }

    public int size() {
        return literals.length;
    }

    /** The signal of a literal's input, which is called its variable here. */
    public int variable(int index) {
        return Literals.signal(literals[index]);
    }

    /** Builds the function from the lowest of the variables up, by their levels, so that each step adds a node or two. */
    public int fold(int[] levels, Algebra algebra) {
        int holds = kind == Kind.AT_MOST_ONE ? Literals.TRUE : Literals.FALSE;
        int holdsAfterTrue = Literals.TRUE;
        int[] upwards = StableSort.byKey(literals, literal -> -levels[Literals.signal(literal)]);
        for (int i = 0; i < upwards.length; i++) {
            int condition = algebra.literal(upwards[i]);
            holds = algebra.ite(condition, holdsAfterTrue, holds);
            if (kind == Kind.ODD) {
                holdsAfterTrue = algebra.ite(holds, Literals.FALSE, Literals.TRUE);
            } else if (kind == Kind.AT_MOST_ONE && i + 1 < upwards.length) {
                holdsAfterTrue = algebra.ite(condition, Literals.FALSE, holdsAfterTrue);
            }
        }
        return holds;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Constraint that && kind == that.kind && Arrays.equals(literals, that.literals);
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (int literal : literals) {
            hash = Hashing.hash(hash + literal);
        }
        return hash;
    }
}
