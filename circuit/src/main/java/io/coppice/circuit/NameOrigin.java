package io.coppice.circuit;

import java.util.Objects;

/**
 * Where the name of a port or latch comes from. A name that Coppice made up says nothing about which signal of another
 * circuit is the same.
 *
 * @param kind how the name came about
 * @param place for {@link Kind#INSTANCE}, a name that does not depend on the order of the file's lines, such as
 *     {@code delay@y.q} for the latch {@code q} in the instance that drives {@code y}; empty otherwise
 */
public record NameOrigin(Kind kind, String place) {
    /** The origin of a name that the file or the program gave. */
    public static final NameOrigin GIVEN = new NameOrigin(Kind.GIVEN, "");

    /** The origin of a name such as {@code i0}. */
    public static final NameOrigin POSITION = new NameOrigin(Kind.POSITION, "");

    /** The origin of a name such as {@code a_2}, and of the {@code a} that it repeats. */
    public static final NameOrigin REPEAT = new NameOrigin(Kind.REPEAT, "");

    /** The origin of the name of an input that stands for one use of {@code x}. */
    public static final NameOrigin UNDEFINED = new NameOrigin(Kind.UNDEFINED, "");

    /** How a name came about. */
    public enum Kind {
        /** The file or the program gave it. */
        GIVEN,
        /** The signal has no name, and is called after its position. */
        POSITION,
        /** Several inputs or latches have the same label, and all but the first got a suffix. */
        REPEAT,
        /** The input stands for an undefined value, and is called after its position. */
        UNDEFINED,
        /** The signal lies in an instance of BLIF, which has no name and was numbered. */
        INSTANCE
    }

    /** Refuses nulls. */
    public NameOrigin {
        Objects.requireNonNull(kind, "kind");
        Objects.requireNonNull(place, "place");
    }

    /** Returns the name under which a signal is matched and written: its place if it has one, and else its own name. */
    public String stableName(String name) {
        return place.isEmpty() ? name : place;
    }
}
