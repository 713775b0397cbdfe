package io.coppice.circuit;

import java.util.List;
import java.util.Objects;

/**
 * A liveness property of AIGER: it fails on a run in which each of its literals holds infinitely often.
 *
 * @param name any text
 * @param literals the literals, as an immutable list
 */
public record Justice(String name, List<Integer> literals) {
    /** Refuses nulls and copies the list. */
    public Justice {
        Objects.requireNonNull(name, "name");
        literals = List.copyOf(literals);
    }
}
