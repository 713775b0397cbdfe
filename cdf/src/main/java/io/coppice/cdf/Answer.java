package io.coppice.cdf;

/** The outcome of a search that has a budget. */
public enum Answer {
    /** It found what it looked for. */
    YES,
    /** It proved that there is nothing to find. */
    NO,
    /** It ran out of budget. */
    UNKNOWN
}
