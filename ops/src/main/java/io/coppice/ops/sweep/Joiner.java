package io.coppice.ops.sweep;

import static io.coppice.ops.sweep.Requests.BATCH;

import io.coppice.engine.Context;
import io.coppice.engine.memory.Memory;
import io.coppice.engine.store.Edges;
import io.coppice.engine.tables.NodeBatch;

/**
 * One lane's work on the way up: fetches the results that a batch of requests waits for, and makes their nodes. It sees
 * only the words that stand for a result, which lie {@code stride} words apart.
 */
final class Joiner {
    private final NodeBatch nodeBatch = new NodeBatch();
    private final int[] indexes = new int[BATCH];
    private final int[] answers = new int[2 * BATCH];
    private final int[] results = new int[BATCH];

    /** Completes the originals among {@code count} words. Polls first, and then not until they are done. */
    void join(Context context, long base, int stride, int level, int first, int count) {
        context.reserveNodes(count);
        int originals = gather(base, stride, first, count);
        followAll(base, 2 * originals);
        nodeBatch.make(context, level, answers, originals, results);
        writeResults(base, originals);
    }

    /**
     * Hands the originals among {@code count} words to an inner sweep of AND, which is to find the complement of the OR of
     * each one's halves. The word holds the inner sweep's answer meanwhile.
     */
    void askForUnions(RequestSplitter inner, long base, int level, int first, int count) {
        int originals = gather(base, 1, first, count);
        followAll(base, 2 * originals);
        for (int i = 0; i < 2 * originals; i++) {
            answers[i] = Edges.not(answers[i]);
        }
        int[] innerAnswers = inner.queueRoots(level, answers, originals);
        for (int i = 0; i < originals; i++) {
            Requests.setWord(base, indexes[i], Memory.pair(innerAnswers[i], Edges.FALSE));
        }
    }

    /** Completes the words of {@link #askForUnions}, once the inner sweep is done. */
    void takeUnions(long innerBase, long base, int first, int count) {
        int originals = gather(base, 1, first, count);
        for (int i = 0; i < originals; i++) {
            results[i] = Edges.not(Requests.follow(innerBase, answers[2 * i]));
        }
        writeResults(base, originals);
    }

    private int gather(long base, int stride, int first, int count) {
        int originals = 0;
        for (int i = 0; i < count; i++) {
            int index = first + i * stride;
            long word = Requests.word(base, index);
            indexes[originals] = index;
            answers[2 * originals] = Memory.first(word);
            answers[2 * originals + 1] = Memory.second(word);
            originals += Requests.isOriginal(word);
        }
        return originals;
    }

    private void followAll(long base, int count) {
        for (int i = 0; i < count; i++) {
            answers[i] = Requests.follow(base, answers[i]);
        }
    }

    private void writeResults(long base, int count) {
        for (int i = 0; i < count; i++) {
            Requests.setWord(base, indexes[i], Memory.pair(results[i], Requests.DONE));
        }
    }

    /**
     * Gives the duplicates among {@code count} words the results of their originals, which are done. Those are written
     * back as they are, so a lane that reads one meanwhile sees the same.
     */
    static void completeDuplicates(long base, int stride, int first, int count) {
        for (int i = 0; i < count; i++) {
            int index = first + i * stride;
            int result = Requests.follow(base, Memory.first(Requests.word(base, index)));
            Requests.setWord(base, index, Memory.pair(result, Requests.DONE));
        }
    }
}
