package io.coppice.circuit.build;

import java.math.BigInteger;
import java.util.List;

/** Is told how far long work has got. It is called often and from any thread, so it should only note the figures. */
@FunctionalInterface
public interface Progress {
    /** Ignores all reports. */
    Progress NONE = (unit, done, total) -> {};

    /**
     * Notes that so many units of work are done.
     *
     * @param unit what is counted, such as {@code gates}
     * @param total how many there are, or -1 if that is not known
     */
    void report(String unit, long done, long total);

    /** Notes how many states a search has reached. It comes a few times a second at most, since counting takes time. */
    default void reportStates(BigInteger states) {}

    /** Notes the names of the methods that a check is trying at present. */
    default void reportMethods(List<String> methods) {}
}
