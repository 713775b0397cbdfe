package io.coppice.api.internal;

import io.coppice.api.BddManager;
import io.coppice.api.MemoryLimitException;
import io.coppice.spi.Core;
import io.coppice.spi.MemoryAccount;
import io.coppice.spi.Settings;
import java.util.function.Supplier;

/** Managers that do a piece of work for another, where that needs variables which the other must not get. */
public final class Companions {
    private Companions() {}

    /** A new manager with the owner's settings, which shares its memory limit. */
    public static BddManager open(BddManager owner) {
        return builderFor(owner).build();
    }

    /** As {@link #open}, for work that runs beside other work. */
    public static BddManager openWithOneThread(BddManager owner) {
        return builderFor(owner).threads(1).build();
    }

    private static BddManager.Builder builderFor(BddManager owner) {
        BddManager.Builder builder = BddManager.builder();
        Settings.of(builder).accompany(Core.of(owner));
        return builder;
    }

    /** Runs a companion's work. A companion cannot take what the owner has to spare, so if it runs out, the owner gives that up. */
    public static <T> T withRoom(BddManager owner, Supplier<T> work) {
        try {
            return work.get();
        } catch (MemoryLimitException crowded) {
            MemoryAccount memory = Core.of(owner).memory();
            long before = memory.used();
            Core.of(owner).squeeze();
            if (memory.used() >= before) {
                throw crowded;
            }
            return work.get();
        }
    }
}
