package io.coppice.mldd;

import java.util.Objects;

/**
 * A function with the name under which it is written.
 *
 * @param name any text
 * @param function the function, which stays the caller's to close
 */
public record NamedMldd(String name, Mldd function) {
    /** Refuses null. */
    public NamedMldd {
        Objects.requireNonNull(name, "name");
        Objects.requireNonNull(function, "function");
    }
}
