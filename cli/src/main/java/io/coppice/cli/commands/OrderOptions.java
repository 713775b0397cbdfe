package io.coppice.cli.commands;

import io.coppice.api.BddManager;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.cli.UsageException;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that build diagrams. */
final class OrderOptions {
    private static final int PLACE = 30;

    enum Reorder {
        SIFT,
        OFF
    }

    @Option(
            names = "--order",
            order = PLACE,
            paramLabel = "auto|declared|FILE",
            description = "The variable order to start from. A file lists one name a line, top first. Default: auto.")
    private String order = "auto";

    @Option(
            names = "--reorder",
            order = PLACE + 1,
            paramLabel = "sift|off",
            description = "Whether to improve the order while building. Default: sift.")
    private Reorder reorder = Reorder.SIFT;

    @Option(
            names = "--spill-dir",
            order = PLACE + 2,
            paramLabel = "DIR",
            description = "Keep the diagrams in files there, so that they can outgrow --memory.")
    private @Nullable Path spillDirectory;

    private @Nullable InitialOrder initial;

    /** Reads an order file only once, since it may be a pipe. */
    InitialOrder initialOrder(Subcommand command, Netlist netlist) throws IOException, TimeoutException {
        if (initial == null) {
            initial = parseOrder(command, netlist);
        }
        return initial;
    }

    /** The file that --order names, if any. */
    Optional<Path> file() {
        try {
            return order.equals("auto") || order.equals("declared") ? Optional.empty() : Optional.of(Path.of(order));
        } catch (InvalidPathException e) {
            throw noSuchOrder();
        }
    }

    private InitialOrder parseOrder(Subcommand command, Netlist netlist) throws IOException, TimeoutException {
        Optional<Path> file = file();
        if (file.isEmpty()) {
            return order.equals("auto") ? InitialOrder.AUTOMATIC : InitialOrder.DECLARED;
        }
        try {
            return InitialOrder.fixed(command.readOrder(file.get(), netlist));
        } catch (NoSuchFileException e) {
            throw noSuchOrder();
        }
    }

    private UsageException noSuchOrder() {
        return new UsageException(
                "--order takes auto, declared or a file, and there is no such file as '" + order + "'");
    }

    boolean sifts() {
        return reorder == Reorder.SIFT;
    }

    /** The settings of a manager that all options together ask for. */
    BddManager.Builder managerSettings(Subcommand command) {
        BddManager.Builder settings = command.managerSettings();
        try {
            return spillDirectory == null ? settings : settings.spillDirectory(spillDirectory);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--spill-dir: " + e.getMessage());
        }
    }

    BddManager openManager(Subcommand command) {
        BddManager manager = command.openManager(managerSettings(command));
        if (sifts()) {
            manager.order().enableAutomatic();
        }
        return manager;
    }

    /** What to try when memory runs out. */
    String memoryAdvice() {
        String room = spillDirectory == null ? "a larger --memory or a --spill-dir" : "a --spill-dir with more room";
        return sifts() ? room : room + ", or --reorder sift";
    }
}
