package io.coppice.circuit.internal.format;

import java.io.InterruptedIOException;

/** The bounds on the work of a reader, as {@code docs/formats.md} states them. */
public final class ReadLimits {
    /** Bytes in a line, with its continuations. */
    public static final int LINE_LENGTH = 1 << 26;

    /** Inputs, outputs or latches, in a header and after flattening. */
    public static final int PORTS = 1 << 21;

    /** Bits in a Verilog vector or expression. */
    public static final int VECTOR_WIDTH = 1 << 16;

    /** Nets plus gate pins, after flattening; also every other count in a header. */
    public static final int SIZE = 1 << 26;

    /** Characters in all the names of one model's nets. */
    public static final int NAME_CHARACTERS = 1 << 28;

    /** Levels of hierarchy. Each takes one stack frame. */
    public static final int HIERARCHY = 200;

    /** Levels of nesting in a Verilog expression. Each takes up to ten stack frames, which must fit in 256 KiB. */
    public static final int NESTING = 64;

    private ReadLimits() {}

    /** Stops the work if the thread is interrupted, and leaves its flag set. */
    public static void checkInterrupt() throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted while reading or writing a netlist");
        }
    }

    /** Returns the cause to report for a netlist past {@link #SIZE}. */
    public static String tooLarge() {
        return "the netlist is past the limit of " + SIZE + " nets and pins";
    }

    /** Returns the cause to report for a netlist past {@link #PORTS}. */
    public static String tooMany(String kind) {
        return "the netlist is past the limit of " + PORTS + " " + kind;
    }
}
