package io.coppice.count;

import java.util.Locale;

/** A way to count the models of a formula. */
public enum CountMethod {
    /** Compiling it from the top down, component by component. That suits most formulas, and feature models in particular. */
    COMPONENTS,
    /** Summing its variables out one by one, on multi-terminal diagrams. That suits long formulas with a narrow tree decomposition. */
    ELIMINATION;

    /** Returns the name in small letters. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
