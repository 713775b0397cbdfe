package io.coppice.circuit.internal.safety;

import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.states.FailingRun;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the methods know together of the length of a shortest run to a bad state. Safe for any number of threads. */
public final class DepthBounds {
    private final long maxDepth;
    private final Progress progress;
    private long safeDepth = -1;
    private @Nullable FailingRun shortestKnown;

    /** Runs of more transitions than these are not asked about. */
    public DepthBounds(long maxDepth, Progress progress) {
        this.maxDepth = maxDepth;
        this.progress = progress;
    }

    /** Notes that no run of up to so many transitions fails, and returns what follows from that, if anything does. */
    public synchronized @Nullable Finding noteSafe(long depth) {
        if (depth > safeDepth) {
            safeDepth = Math.min(depth, maxDepth);
            progress.report("steps", safeDepth, -1);
        }
        if (shortestKnown != null && shortestKnown.length() <= safeDepth + 1) {
            return new Finding.Unsafe(shortestKnown);
        }
        return depth >= maxDepth ? new Finding.SafeToBound() : null;
    }

    /** What follows from a run that is known to be a shortest one. */
    synchronized Finding ofShortest(FailingRun run) {
        noteFailure(run);
        return Objects.requireNonNull(noteSafe(run.length() - 1L));
    }

    /** Notes a run that may not be a shortest one. */
    synchronized void noteFailure(FailingRun run) {
        if (run.length() <= (shortestKnown == null ? maxDepth : shortestKnown.length())) {
            shortestKnown = run;
        }
    }

    /** -1 if not even the initial states are known to be safe. */
    public synchronized long safeDepth() {
        return safeDepth;
    }

    public synchronized Optional<FailingRun> shortestKnown() {
        return Optional.ofNullable(shortestKnown);
    }
}
