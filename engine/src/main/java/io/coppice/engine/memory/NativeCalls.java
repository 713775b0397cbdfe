package io.coppice.engine.memory;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** Calls functions of the system that take and return integers. */
final class NativeCalls {
    /**
     * One handle serves every call, since linking one takes tens of milliseconds. In the 64-bit ABIs of Linux, macOS and
     * Windows a callee ignores the integer arguments that it does not take.
     */
    @SuppressWarnings("restricted")
    private static final MethodHandle CALL = Linker.nativeLinker()
            .downcallHandle(
                    FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));

    private NativeCalls() {}

    static long call(MemorySegment function, long a, long b, long c, long d, long e) {
        try {
            return (long) CALL.invokeExact(function, a, b, c, d, e, 0L);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** The JVM may take heap to compile the handle before a call. If there is none, this returns {@code failed}. */
    static long callOr(long failed, MemorySegment function, long a, long b, long c, long d, long e) {
        try {
            return call(function, a, b, c, d, e);
        } catch (OutOfMemoryError | InternalError heapIsFull) {
            return failed;
        }
    }
}
