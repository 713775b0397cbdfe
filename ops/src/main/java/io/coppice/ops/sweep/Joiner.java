package io.coppice.ops.sweep;

import static io.coppice.ops.sweep.Requests.BATCH;

import io.coppice.engine.Context;
import io.coppice.engine.NodeBatch;
import io.coppice.engine.memory.Memory;

/** One lane's work on the way up: fetches the results that a batch of requests waits for, and makes their nodes. */
final class Joiner {
    private final NodeBatch nodeBatch = new NodeBatch();
    private final int[] indexes = new int[BATCH];
    private final int[] answers = new int[2 * BATCH];
    private final int[] results = new int[BATCH];

    /** Completes the originals among {@code count} entries in a row. Polls first, and then not until they are done. */
    void join(Context context, long base, int words, int level, int first, int count) {
        context.reserveNodes(count);
        int originals = gather(base, words, first, count);
        followAll(base, 2 * originals); // to a result, or to a duplicate's reference
        followAll(base, 2 * originals); // from there to the original's result
        nodeBatch.make(context, level, answers, originals, results);
        writeResults(base, originals);
    }

    private int gather(long base, int words, int first, int count) {
        int originals = 0;
        for (int i = 0; i < count; i++) {
            int index = first + i * words;
            long entry = Memory.getLong(Requests.address(base, index));
            indexes[originals] = index;
            answers[2 * originals] = Memory.first(entry);
            answers[2 * originals + 1] = Memory.second(entry);
            originals += Requests.isOriginal(Memory.second(entry));
        }
        return originals;
    }

    private void followAll(long base, int count) {
        for (int i = 0; i < count; i++) {
            answers[i] = follow(base, answers[i]);
        }
    }

    /** Replaces a reference by what its entry holds. An edge reads the dummy entry instead, and so stays as it is. */
    static int follow(long base, int answer) {
        int whenReference = answer >> (Integer.SIZE - 1);
        int target = ~answer & whenReference;
        return (Memory.getInt(Requests.address(base, target >>> 1)) ^ (target & 1)) | (answer & ~whenReference);
    }

    private void writeResults(long base, int count) {
        for (int i = 0; i < count; i++) {
            Memory.putLong(Requests.address(base, indexes[i]), Memory.pair(results[i], Requests.DONE));
        }
    }
}
