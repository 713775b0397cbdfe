package io.coppice.spi;

/** A limit on off-heap memory, and what has been charged to it. Managers may share one. */
public interface MemoryAccount {
    /** What may be resident. */
    long limit();

    long used();

    long available();

    /** Whether more than the limit may be used, in files. */
    boolean spills();

    /** Counts memory that is held elsewhere, or returns false if there is no room for it. */
    boolean tryCharge(long bytes);

    void refund(long bytes);

    /** A smaller account of RAM, whose bytes count against this one too. */
    MemoryAccount part(long bytes);

    /** What to throw, inside an operation, when {@code what} does not fit. */
    RuntimeException exhaustedBy(String what);
}
