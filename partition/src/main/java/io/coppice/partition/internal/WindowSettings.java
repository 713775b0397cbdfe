package io.coppice.partition.internal;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How each window is worked on.
 *
 * @param order the indexes of the inputs from the top down, or null if each window chooses its own
 * @param sifts whether each window improves its order as it goes
 * @param choosesAtOnce whether the signals of planned windows are chosen all at once, and not one by one
 * @param composes whether parts are composed from decomposition points, and not built gate by gate
 * @param threshold the size past which a function becomes a decomposition point
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
public record WindowSettings(
        int @Nullable [] order, boolean sifts, boolean choosesAtOnce, boolean composes, int threshold)
        implements Serializable {}
