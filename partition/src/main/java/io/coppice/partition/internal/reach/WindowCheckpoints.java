package io.coppice.partition.internal.reach;

import io.coppice.api.BddManager;
import io.coppice.api.Cube;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.build.Progress;
import io.coppice.circuit.internal.build.CheckpointKeeper;
import io.coppice.circuit.internal.build.WorkState;
import io.coppice.circuit.internal.states.Model;
import io.coppice.circuit.internal.states.StateMachine;
import io.coppice.circuit.internal.states.StateSearch;
import io.coppice.circuit.internal.states.StateVariables;
import io.coppice.partition.internal.spill.Spill;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The checkpoints of a search in windows, which are taken between steps. The windows' snapshots go in a new subfolder of the
 * side folder. The checkpoint's own file then names that and lists the windows, and only then are older subfolders deleted.
 */
final class WindowCheckpoints {
    private static final String KIND = "reach-windows";
    private static final String DEPTH = "depth";
    private static final String SUBFOLDER = "subfolder";
    private static final String SUBFOLDER_PREFIX = "step-";

    /** Followed by a window's number. The note has its count, 1 if it has new states, and its literals as 2 * variable + value. */
    private static final String WINDOW = "window ";

    private final WindowStore store;
    private final CheckpointKeeper keeper;

    /** When the last save ended. */
    private @Nullable Long savedNanos;

    record Saved(List<StateWindow> windows, long depth) {}

    WindowCheckpoints(WindowStore store, CheckpointKeeper keeper) {
        this.store = store;
        this.keeper = keeper;
    }

    /** Without an earlier state in windows there is one window: the initial states, or those of a search without windows. */
    Saved restore(InitialOrder order) {
        Model model = store.model;
        try (BddManager manager = store.newManager()) {
            StateVariables variables = new StateVariables(manager, model.netlist);
            StateSearch whole = new StateSearch(variables, model, false, Progress.NONE);
            if (keeper.earlierKind().equals(Optional.of("reach"))) {
                whole.resume(variables.restore(keeper, variables.fingerprint("reach")));
            }
            Map<String, String> notes =
                    variables.restore(keeper, variables.fingerprint(KIND)).notes();
            if (!notes.isEmpty()) {
                return new Saved(readWindows(notes), Long.parseLong(notes.getOrDefault(DEPTH, "")));
            }
            if (whole.rings().isEmpty()) {
                variables.arrange(model, order);
                whole.startForward(new StateMachine(variables, model, Progress.NONE));
            }
            StateWindow window = new StateWindow(Cube.empty(), store.newKey());
            store.write(
                    window.key, StateWindow.named(whole.reached(), whole.rings().getLast()));
            window.isSaved = true;
            window.hasNewStates = true;
            window.count = whole.countStates();
            return new Saved(List.of(window), whole.depth());
        }
    }

    private List<StateWindow> readWindows(Map<String, String> notes) {
        List<StateWindow> windows = new ArrayList<>();
        for (String note = notes.get(WINDOW + 0); note != null; note = notes.get(WINDOW + windows.size())) {
            String[] fields = note.split(" ", -1);
            Cube cube = Cube.empty();
            for (int i = 2; i < fields.length; i++) {
                cube = cube.with(Integer.parseInt(fields[i]) / 2, Integer.parseInt(fields[i]) % 2 == 1);
            }
            StateWindow window = new StateWindow(cube, store.newKey());
            window.count = new BigInteger(fields[0]);
            window.hasNewStates = fields[1].equals("1");
            window.isSaved = true;
            if (notes.containsKey(SUBFOLDER)) {
                Path subfolder = keeper.sideFolder().orElseThrow().resolve(notes.get(SUBFOLDER));
                copy(subfolder.resolve(Integer.toString(windows.size())), store.fileOf(window.key));
            }
            windows.add(window);
        }
        return windows;
    }

    void saveIfDue(List<StateWindow> windows, long depth, BddManager empty) {
        if (keeper.sideFolder().isEmpty()
                || (savedNanos != null
                        && Duration.ofNanos(System.nanoTime() - savedNanos).compareTo(keeper.interval()) < 0)) {
            return;
        }
        try {
            Path subfolder = Files.createTempDirectory(
                    Files.createDirectories(keeper.sideFolder().get()), SUBFOLDER_PREFIX);
            for (int i = 0; i < windows.size(); i++) {
                copy(store.save(windows.get(i)), subfolder.resolve(Integer.toString(i)));
            }
            String name = subfolder.getFileName().toString();
            if (keeper.trySave(empty, stateOf(windows, depth).withNote(SUBFOLDER, name))) {
                deleteSubfoldersBut(name);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        savedNanos = System.nanoTime();
    }

    /** The counts are all that a finished search needs. */
    void finish(List<StateWindow> windows, long depth, BddManager empty) {
        if (keeper.trySave(empty, stateOf(windows, depth))) {
            keeper.markFinished();
            try {
                Path folder = Files.createDirectories(keeper.sideFolder().orElseThrow());
                deleteSubfoldersBut("");
                Files.delete(folder);
            } catch (DirectoryNotEmptyException notOurs) {
                // What else is in there stays.
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private static WorkState stateOf(List<StateWindow> windows, long depth) {
        Map<String, String> notes = new LinkedHashMap<>();
        for (StateWindow window : windows) {
            StringBuilder note = new StringBuilder(window.count + (window.hasNewStates ? " 1" : " 0"));
            for (int i = 0; i < window.cube.size(); i++) {
                note.append(' ').append(2 * window.cube.variable(i) + (window.cube.value(i) ? 1 : 0));
            }
            notes.put(WINDOW + notes.size(), note.toString());
        }
        return new WorkState(Map.of(), notes).withNote(DEPTH, Long.toString(depth));
    }

    private static void copy(Path from, Path to) {
        try {
            Files.copy(from, to);
            try (FileChannel written = FileChannel.open(to, StandardOpenOption.WRITE)) {
                written.force(true);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void deleteSubfoldersBut(String kept) throws IOException {
        try (DirectoryStream<Path> subfolders =
                Files.newDirectoryStream(keeper.sideFolder().orElseThrow(), SUBFOLDER_PREFIX + "*")) {
            for (Path subfolder : subfolders) {
                if (!subfolder.getFileName().toString().equals(kept)) {
                    Spill.tryDelete(subfolder);
                }
            }
        }
    }
}
