package io.coppice.engine.store;

/**
 * The {@code int}s by which users know edges. An edge keeps its name while its node lives, and a node that takes the
 * place of a dead one gets another. So a scope can refuse a stale name, and one of another engine.
 *
 * <p>A name is not negative, its lowest bit is the complement, and the constants are their own names.
 */
public sealed interface EdgeNames permits TaggedNames, CountedNames {
    /** With assertions on, names are never repeated, which takes a lock and heap for each. */
    static EdgeNames create() {
        return EdgeNames.class.desiredAssertionStatus() ? new CountedNames() : new TaggedNames();
    }

    /** The name of an edge that is not constant. Only inside an operation. */
    int nameOf(int edge);

    /** Ends the names of the nodes {@code firstNode + i} for each bit {@code i} that is set, which the caller has claimed. */
    void forget(int firstNode, long bits);
}
