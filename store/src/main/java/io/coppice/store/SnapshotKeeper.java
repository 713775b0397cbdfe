package io.coppice.store;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.NamedFunction;
import io.coppice.circuit.internal.build.CheckpointKeeper;
import io.coppice.circuit.internal.build.Fingerprint;
import io.coppice.circuit.internal.build.WorkState;
import io.coppice.circuit.internal.files.AtomicFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The workings of a {@link CheckpointFile}. */
final class SnapshotKeeper extends CheckpointFile implements CheckpointKeeper {
    private static final String NOTE_PREFIX = "note.";

    enum Mode {
        START,
        RESTART,
        RESUME
    }

    private final Path file;
    private final Mode mode;
    private boolean isWatching;

    /** That of the stage in hand. */
    private volatile @Nullable CheckpointLabel label;

    /** Whether the file holds a state that this object has loaded or saved. */
    private volatile boolean ownsFile;

    private volatile @Nullable IOException lastFailure;

    SnapshotKeeper(Path file, Mode mode) {
        this.file = Objects.requireNonNull(file, "file");
        this.mode = mode;
    }

    @Override
    public Optional<IOException> lastFailure() {
        return Optional.ofNullable(lastFailure);
    }

    @Override
    public void requireReplaceable() throws IOException {
        if (mode == Mode.RESUME || ownsFile) {
            return;
        }
        if (holdsSnapshot() && mode == Mode.START) {
            requireFinished(savedLabel());
        }
    }

    @Override
    public WorkState restore(BddManager manager, Fingerprint work) {
        CheckpointLabel earlier = label;
        CheckpointLabel first = CheckpointLabel.ofFirstStage(work);
        CheckpointLabel stage = earlier == null || earlier.finished() ? first : first.after(earlier);
        label = stage;
        try {
            if (listener == null) {
                AtomicFile.requireWritable(file);
            }
            return Files.exists(file) && goesOn(stage) ? load(manager, stage) : WorkState.EMPTY;
        } catch (ClosedByInterruptException interrupted) {
            throw new UncheckedIOException(Snapshots.cancelled(manager, interrupted));
        } catch (IOException e) {
            label = earlier;
            throw new UncheckedIOException(e);
        }
    }

    /** Returns whether a stage goes on from the file or replaces it, and throws if it may do neither. */
    private boolean goesOn(CheckpointLabel stage) throws IOException {
        if (ownsFile) {
            CheckpointLabel saved = savedLabel();
            if (saved.isSameStage(stage)) {
                return mode == Mode.RESUME || !saved.finished();
            }
            if (saved.kind().equals(stage.kind()) && !saved.finished()) { // the stages of one work differ in kind
                throw otherWork();
            }
        } else if (mode == Mode.RESUME) {
            return true;
        } else if (holdsSnapshot() && mode == Mode.START) {
            CheckpointLabel saved = savedLabel();
            if (!saved.isSameWork(stage)) {
                throw otherWork();
            }
            requireFinished(saved);
        }
        return false;
    }

    private CheckpointLabel savedLabel() throws IOException {
        return CheckpointLabel.of(file, Snapshots.inspect(file));
    }

    /** Returns false if the file is absent or empty, and throws if it holds anything but a snapshot. */
    private boolean holdsSnapshot() throws IOException {
        if (!Files.exists(file) || (Files.isRegularFile(file) && Files.size(file) == 0)) {
            return false;
        }
        if (Snapshots.isSnapshot(file)) {
            return true;
        }
        throw new SnapshotException(file, "this is not a checkpoint, so it is not replaced by one");
    }

    private void requireFinished(CheckpointLabel saved) throws SnapshotException {
        if (!saved.finished()) {
            throw new SnapshotException(file, "this is the checkpoint of unfinished work, so it is not replaced");
        }
    }

    private SnapshotException otherWork() {
        return new SnapshotException(
                file, "this is the checkpoint of another input, other outputs or properties, or another command");
    }

    @Override
    public Optional<String> earlierKind() {
        if ((mode != Mode.RESUME && !ownsFile) || !Files.exists(file)) {
            return Optional.empty();
        }
        try {
            CheckpointLabel saved = savedLabel();
            return mode == Mode.RESUME || !saved.finished() ? Optional.of(saved.kind()) : Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private WorkState load(BddManager manager, CheckpointLabel stage) throws IOException {
        Map<String, String> notes = new LinkedHashMap<>();
        Map<String, Bdd> functions = new LinkedHashMap<>();
        Snapshots.Admission admission = header -> {
            CheckpointLabel saved = CheckpointLabel.of(file, header);
            if (!saved.isSameStage(stage)) {
                throw otherWork();
            }
            label = stage.after(saved);
            ownsFile = true; // even if its functions do not fit, and a later stage has to take over
            header.properties().forEach((key, value) -> {
                if (key.startsWith(NOTE_PREFIX)) {
                    notes.put(key.substring(NOTE_PREFIX.length()), value);
                }
            });
            return true;
        };
        Snapshots.load(file, manager, admission).forEach(named -> functions.put(named.name(), named.function()));
        return new WorkState(functions, notes);
    }

    @Override
    public Watch watch(BddManager manager, Supplier<WorkState> state) {
        if (label == null) {
            throw new IllegalStateException("work must restore its state before it is watched");
        }
        // Chronicle flushes standard output as it loads. On the saving thread that would wait for work that is stalled
        // in printing, and the time to load would count as the length of a save.
        Chronicle.newBuffer().releaseLast();
        Saver saver = Saver.start(interval, () -> save(manager, state));
        isWatching = true;
        return () -> {
            isWatching = false;
            saver.stop();
            throwUnheardFailure();
        };
    }

    @Override
    public Optional<Path> sideFolder() {
        return Optional.of(file.resolveSibling(file.getFileName() + ".windows"));
    }

    @Override
    public Duration interval() {
        return interval;
    }

    @Override
    public boolean trySave(BddManager manager, WorkState state) {
        save(manager, () -> state);
        throwUnheardFailure();
        return lastFailure == null;
    }

    private void save(BddManager manager, Supplier<WorkState> source) {
        // The label comes first, so that a state from before the end is never called finished.
        Map<String, String> properties = Objects.requireNonNull(label).toProperties();
        try (WorkState state = source.get()) {
            state.notes().forEach((name, note) -> properties.put(NOTE_PREFIX + name, note));
            List<NamedFunction> functions = new ArrayList<>();
            state.functions().forEach((name, function) -> functions.add(new NamedFunction(name, function)));
            Snapshots.save(file, manager, functions, properties);
            ownsFile = true;
            afterSave.run();
            lastFailure = null;
        } catch (IOException | RuntimeException e) {
            noteFailure(e);
        } catch (OutOfMemoryError full) {
            noteFailure(new IOException("the Java heap is full", full));
        }
    }

    @Override
    public void markFinished() {
        CheckpointLabel stage = label;
        if (stage == null || stage.finished()) {
            return;
        }
        label = stage.asFinished();
        if (isWatching) {
            return;
        }
        if (ownsFile && lastFailure == null) {
            try {
                Snapshots.addProperty(file, CheckpointLabel.FINISHED, Boolean.toString(true));
                afterSave.run();
            } catch (IOException | RuntimeException e) {
                noteFailure(e);
            }
        }
        throwUnheardFailure();
    }

    private void noteFailure(Exception cause) {
        lastFailure = cause instanceof FileSystemException named
                ? named
                : new IOException(file + ": " + Objects.requireNonNullElse(cause.getMessage(), cause), cause);
        if (listener != null) {
            listener.accept(cause);
        }
    }

    private void throwUnheardFailure() {
        IOException failure = lastFailure;
        if (failure != null && listener == null) {
            throw new UncheckedIOException("the checkpoint was not saved: " + failure.getMessage(), failure);
        }
    }
}
