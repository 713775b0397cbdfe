package io.coppice.cli.commands;

import io.coppice.api.BddManager;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.cli.RunSite;
import io.coppice.cli.UsageException;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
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

    /** The file that --order names, if any. */
    Optional<Path> file(RunSite site) throws IOException {
        try {
            return order.equals("auto") || order.equals("declared")
                    ? Optional.empty()
                    : Optional.of(site.localFile(order));
        } catch (InvalidPathException e) {
            throw noSuchOrder();
        }
    }

    /** The order to start from where there is no file. */
    InitialOrder namedOrder() {
        return order.equals("auto") ? InitialOrder.AUTOMATIC : InitialOrder.DECLARED;
    }

    UsageException noSuchOrder() {
        return new UsageException(
                "--order takes auto, declared or a file, and there is no such file as '" + order + "'");
    }

    boolean sifts() {
        return reorder == Reorder.SIFT;
    }

    /** Where whole diagrams wait on disk. */
    Path waitingFolder() {
        return Objects.requireNonNullElseGet(spillDirectory, () -> Path.of(System.getProperty("java.io.tmpdir")));
    }

    BddManager.Builder withSpillDirectory(BddManager.Builder settings) {
        Path directory = spillDirectory;
        return directory == null
                ? settings
                : UsageException.ifIllegal("--spill-dir: ", () -> settings.spillDirectory(directory));
    }

    /** What to try when memory runs out. */
    String memoryAdvice() {
        String room = spillDirectory == null ? "a larger --memory or a --spill-dir" : "a --spill-dir with more room";
        return sifts() ? room : room + ", or --reorder sift";
    }
}
