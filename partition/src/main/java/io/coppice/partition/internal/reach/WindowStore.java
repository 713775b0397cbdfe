package io.coppice.partition.internal.reach;

import io.coppice.api.BddManager;
import io.coppice.api.NamedFunction;
import io.coppice.circuit.internal.states.Model;
import io.coppice.circuit.internal.states.StateVariables;
import io.coppice.partition.internal.PartitionSettings;
import io.coppice.partition.internal.reach.StateWindow.Resident;
import io.coppice.partition.internal.spill.Spill;
import io.coppice.spi.Core;
import io.coppice.spi.MemoryAccount;
import io.coppice.spi.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Moves the windows of a search between memory and disk. Each thread's window gets an equal share of most of the memory. The
 * rest holds idle windows, and those that it has no room for wait on disk. Safe for threads that work on different windows.
 */
public final class WindowStore implements AutoCloseable {
    private static final int PARTS_PER_IDLE_PART = 4;

    /** There are fewer threads rather than smaller shares than this. */
    private static final long MIN_SHARE = 4 << 20;

    final Model model;
    final int lanes;
    final long share;

    private final MemoryAccount budget;
    private final Spill spill;
    private final long idleLimit;
    private final AtomicLong keys = new AtomicLong();

    /** The windows in memory, and the bytes that each idle one holds. Guarded by this. */
    private final Map<StateWindow, Long> inMemory = new HashMap<>();

    private long idleBytes;

    public WindowStore(Model model, PartitionSettings settings, int threads, Spill spill) {
        this.model = model;
        this.spill = spill;
        this.budget = Settings.of(BddManager.builder().memoryLimit(settings.memoryLimit()))
                .newAccount();
        this.idleLimit = budget.limit() / PARTS_PER_IDLE_PART;
        this.lanes = Math.clamp((budget.limit() - idleLimit) / MIN_SHARE, 1, threads);
        this.share = (budget.limit() - idleLimit) / lanes;
    }

    String newKey() {
        return Long.toString(keys.getAndIncrement());
    }

    /** An empty manager with one thread's share of the memory. */
    BddManager newManager() {
        return Settings.sharing(BddManager.builder().threads(1), budget.part(share))
                .build();
    }

    /** Makes a busy window idle, in memory if there is room. */
    void release(StateWindow window) {
        if (!tryKeep(window, Objects.requireNonNull(window.resident))) {
            save(window);
            evict(window);
        }
    }

    /** Brings a window into memory, where it counts as busy. */
    Resident fetch(StateWindow window) {
        synchronized (this) {
            idleBytes -= Objects.requireNonNullElse(inMemory.put(window, 0L), 0L);
        }
        if (window.resident == null) {
            BddManager manager = newManager();
            try {
                List<NamedFunction> functions = read(window.key, manager);
                window.resident =
                        window.new Resident(model, StateVariables.ofLoaded(manager, model.netlist), functions);
            } catch (RuntimeException | Error failure) {
                manager.close();
                throw failure;
            }
        }
        return window.resident;
    }

    private boolean tryKeep(StateWindow window, Resident resident) {
        Core core = Core.of(resident.manager);
        if (tryKeep(window, core.memory().used())) {
            return true;
        }
        core.squeeze();
        return tryKeep(window, core.memory().used());
    }

    private synchronized boolean tryKeep(StateWindow window, long bytes) {
        if (idleBytes + bytes > idleLimit) {
            return false;
        }
        idleBytes += bytes;
        inMemory.put(window, bytes);
        return true;
    }

    /** Returns the file that then has its present states. */
    Path save(StateWindow window) {
        Resident resident = window.resident;
        if (!window.isSaved && resident != null) {
            write(window.key, StateWindow.named(resident.reached, resident.ring));
            window.isSaved = true;
        }
        return fileOf(window.key);
    }

    /** Drops a busy window from memory, without saving it. */
    synchronized void evict(StateWindow window) {
        inMemory.remove(window);
        if (window.resident != null) {
            window.resident.close();
            window.resident = null;
        }
    }

    Path fileOf(String key) {
        return spill.fileOf(key);
    }

    void write(String key, List<NamedFunction> functions) {
        try {
            spill.save(key, functions.getFirst().function().manager(), functions);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<NamedFunction> read(String key, BddManager manager) {
        try {
            return spill.load(key, manager);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void delete(String key) {
        try {
            Files.deleteIfExists(fileOf(key));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized void close() {
        List.copyOf(inMemory.keySet()).forEach(this::evict);
    }
}
