package io.coppice.circuit.format;

/** What a reader makes of a net that nothing drives, and of {@code x}, {@code z} and {@code $undef}. */
public enum Undefined {
    /** The file is refused if a result that is in {@linkplain Demand demand} depends on one. */
    REFUSE,
    /** Each is 0, as ABC reads them. */
    ZERO,
    /** Each that a port or a latch depends on becomes a further input, after the declared ones. */
    FREE
}
