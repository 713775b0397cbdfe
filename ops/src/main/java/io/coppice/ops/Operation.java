package io.coppice.ops;

import io.coppice.engine.Engine;

/** The operations that use the wide cache. */
public enum Operation {
    AND,
    XOR,
    IF_THEN_ELSE,
    INTERSECTS,
    AND_EXISTS,
    XOR_QUANTIFY,
    PROJECT,
    IMAGE,
    PRE_IMAGE,
    SATURATE,
    CONSTRAIN,
    RESTRICT,
    COMPOSE,
    SUBSTITUTE,
    ESSENTIAL;

    private static final int CODE_BITS = 8;

    /** A name in the cache for an operation of a sibling module. It has the code 0, which none of these has. */
    public static long newForeignKey(Engine engine) {
        return engine.newOperationId() << CODE_BITS;
    }

    /** Its name in the cache, where the edges are all that it depends on. */
    long key() {
        return key(0);
    }

    /** Its name in the cache, where it also depends on something that has an id from the engine. */
    @SuppressWarnings("EnumOrdinal") // keys never outlive the process
    long key(long id) {
        return id << CODE_BITS | (ordinal() + 1);
    }
}
