package io.coppice.cli;

import io.coppice.api.BddManager;
import io.coppice.api.Limits;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.TimeLimitException;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.format.NetlistFiles;
import io.coppice.circuit.format.OrderFiles;
import io.coppice.circuit.format.ReadOptions;
import io.coppice.partition.Partitioner;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all commands share: the common options, reading, the manager, limits, and turning failures into exit codes. */
abstract class Subcommand implements Callable<Integer> {
    /** The place of the common options in the help, after each command's own. */
    private static final int COMMON = 50;

    private static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);

    final Report report = new Report();
    final ProgressDisplay progress = new ProgressDisplay();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--json", order = COMMON, description = "Print the result as JSON.")
    private boolean json;

    @Option(names = "--strict", order = COMMON + 1, description = "Make warnings about the input errors.")
    private boolean strict;

    @Option(
            names = "--threads",
            order = COMMON + 2,
            paramLabel = "N",
            converter = Quantities.Threads.class,
            description = "How many threads to use. Default: one per core.")
    private @Nullable Integer threads;

    @Option(
            names = "--memory",
            order = COMMON + 3,
            paramLabel = "SIZE",
            converter = Quantities.Size.class,
            description = "The limit on off-heap memory, such as 512m or 4g. Default: half of what there is.")
    private @Nullable Long memory;

    @Option(
            names = "--timeout",
            order = COMMON + 4,
            paramLabel = "SECONDS",
            converter = Quantities.Seconds.class,
            description = "Give up after this time, reading included.")
    private Duration timeout = FOREVER;

    @Option(names = "--stats", order = COMMON + 5, description = "Add the engine's statistics to the result.")
    private boolean stats;

    private final long startNanos = System.nanoTime();
    private long workStartNanos = startNanos;
    private long workEndNanos;
    private @Nullable BddManager manager;

    /** Does the work, puts the results in the report as they become known, and returns the exit code. */
    abstract int execute() throws IOException, TimeoutException;

    /** What to try when memory runs out. */
    abstract String memoryAdvice();

    /** Whether the manager has to do without workers, so that every run takes the same steps. */
    boolean mustRepeatExactly() {
        return false;
    }

    @Override
    public final Integer call() throws IOException {
        int code;
        try {
            code = executeWithinLimits();
        } catch (UncheckedIOException e) {
            return fail(describe(e.getCause()));
        } catch (UsageException e) {
            return fail("coppice: " + e.getMessage());
        }
        long nanos = (workEndNanos == 0 ? System.nanoTime() : workEndNanos) - workStartNanos;
        report.put("seconds", Report.seconds(Duration.ofNanos(nanos)));
        if (json) {
            report.printJson(spec.commandLine().getOut());
        } else {
            report.printText(spec.commandLine().getOut());
        }
        return code;
    }

    private int executeWithinLimits() {
        try (progress) {
            return (timeout.equals(FOREVER) ? Limits.none() : Limits.none().timeout(remainingTime()))
                    .call(this::executeUnchecked);
        } catch (MemoryLimitException e) {
            return limitReached("memory", e.getMessage() + ", " + progress.describe(), memoryAdvice());
        } catch (TimeLimitException e) {
            return timeIsUp(progress.describe());
        } catch (OutOfMemoryError e) {
            return limitReached("memory", "the Java heap is full", "a larger one, as with COPPICE_JAVA_OPTS=-Xmx16g");
        } finally {
            stopClock();
            if (manager != null) {
                report.putAll(stats ? Report.figures(manager.statistics()) : Map.of());
                manager.close();
            }
        }
    }

    private int executeUnchecked() {
        try {
            return execute();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (TimeoutException e) {
            return timeIsUp(String.valueOf(e.getMessage()));
        }
    }

    private int timeIsUp(String where) {
        double seconds = Report.seconds(timeout);
        return limitReached("time", "the time limit of " + seconds + " s was reached " + where, "a longer --timeout");
    }

    final int limitReached(String limit, String what, String advice) {
        report.put("limit", limit);
        printError("coppice: " + what + ". Try " + advice + ".");
        return Exit.LIMIT;
    }

    private int fail(String message) {
        printError(message);
        return Exit.BAD_INPUT;
    }

    private static String describe(@Nullable IOException e) {
        if (e instanceof NoSuchFileException missing) {
            return missing.getFile() + ": no such file or folder";
        }
        if (e instanceof AccessDeniedException denied) {
            return denied.getFile() + ": permission denied";
        }
        return e == null ? "cannot read or write" : String.valueOf(e.getMessage());
    }

    final void printError(String message) {
        PrintWriter err = spec.commandLine().getErr();
        err.println(Report.printable(message));
        err.flush();
    }

    /** Prints a warning, or with --strict refuses the input. */
    final void warn(String message) {
        if (strict) {
            throw new UsageException(message);
        }
        printError("warning: " + message);
    }

    /** The time since reading ended. */
    final Duration workTime() {
        return Duration.ofNanos(System.nanoTime() - workStartNanos);
    }

    final Duration remainingTime() {
        return timeout.minusNanos(System.nanoTime() - startNanos);
    }

    /** Reads a file, or standard input for {@code -}. */
    final Netlist read(Path file) throws IOException, TimeoutException {
        ReadOptions options = readOptions();
        Netlist netlist = withinTime(
                "while reading " + file,
                () -> file.toString().equals("-")
                        ? NetlistFiles.read(System.in, "<stdin>", options)
                        : NetlistFiles.read(file, options));
        workStartNanos = System.nanoTime();
        return netlist;
    }

    final int[] readOrder(Path file, Netlist netlist) throws IOException, TimeoutException {
        return withinTime("while reading " + file, () -> OrderFiles.read(file, netlist, readOptions()));
    }

    private ReadOptions readOptions() {
        return ReadOptions.defaults().withStrict(strict).withWarnings(this::warn);
    }

    final void write(Path file, Writing writing) throws IOException, TimeoutException {
        withinTime("while writing " + file, () -> {
            writing.run();
            return file;
        });
    }

    /** Writes a file. */
    interface Writing {
        void run() throws IOException;
    }

    /** Work on files. */
    private interface FileWork<T> {
        T run() throws IOException;
    }

    /** Uses another thread if there is a time limit, since a read from a pipe cannot be interrupted. */
    private <T> T withinTime(String where, FileWork<T> work) throws IOException, TimeoutException {
        if (timeout.equals(FOREVER)) {
            return work.run();
        }
        FutureTask<T> task = new FutureTask<>(work::run);
        Thread thread = Thread.ofPlatform().daemon().start(task);
        try {
            try {
                return task.get(remainingTime().toNanos(), TimeUnit.NANOSECONDS);
            } catch (TimeoutException late) {
                task.cancel(true);
                thread.join(Duration.ofMillis(200)); // lets a writer remove its temporary file
                throw new TimeoutException(where);
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException("nothing interrupts the main thread", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }

    final int threads() {
        return threads == null ? Runtime.getRuntime().availableProcessors() : threads;
    }

    /** Passes on the threads and the memory, where the user has given them. */
    final Partitioner.Builder withResources(Partitioner.Builder builder) {
        builder.threads(threads());
        return memory == null ? builder : builder.memoryLimit(memory);
    }

    /** Makes the command's manager, which is closed when the command ends. */
    final BddManager openManager(BddManager.Builder builder) {
        builder.threads(mustRepeatExactly() ? 1 : threads());
        if (memory != null) {
            builder.memoryLimit(memory);
        }
        BddManager opened = builder.askJvmToCollect(false).build();
        manager = opened;
        progress.setDetail(() -> ", " + opened.statistics().nodes().live() + " nodes");
        progress.showOnTerminal();
        return opened;
    }

    /** Ends the time that the report gives, so that writing the result is not part of it. */
    final void stopClock() {
        workEndNanos = workEndNanos == 0 ? System.nanoTime() : workEndNanos;
    }
}
