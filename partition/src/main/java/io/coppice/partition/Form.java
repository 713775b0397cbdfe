package io.coppice.partition;

/** How the parts of a function make it up. */
public enum Form {
    /** Part i is {@code window(i) & f}, the windows' disjunction is true, and f is the disjunction of its parts. */
    DISJUNCTIVE,

    /** Part i is {@code window(i) | f}, the windows' conjunction is false, and f is the conjunction of its parts. */
    CONJUNCTIVE
}
