package io.coppice.engine;

import org.jspecify.annotations.Nullable;

/** The jobs that workers may join, oldest first. They are linked through themselves, so nothing here allocates. */
final class OfferedJobs {
    private volatile @Nullable Job first;

    synchronized void add(Job job) {
        link(before(null), job);
    }

    /** The job keeps its own link, for a worker that is looking at it. */
    synchronized void remove(Job job) {
        link(before(job), job.nextOffered);
    }

    @SuppressWarnings("ReferenceEquality") // a job is equal only to itself
    private @Nullable Job before(@Nullable Job job) {
        Job previous = null;
        for (Job each = first; each != null && each != job; each = each.nextOffered) {
            previous = each;
        }
        return previous;
    }

    private void link(@Nullable Job previous, @Nullable Job next) {
        if (previous == null) {
            first = next;
        } else {
            previous.nextOffered = next;
        }
    }

    /** The oldest job that has a lane left, if there is one. */
    @Nullable
    Job withFreeLane() {
        Job job = first;
        while (job != null && !job.hasFreeLane()) {
            job = job.nextOffered;
        }
        return job;
    }
}
