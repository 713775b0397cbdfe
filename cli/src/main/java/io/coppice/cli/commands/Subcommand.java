package io.coppice.cli.commands;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Limits;
import io.coppice.api.MemoryLimitException;
import io.coppice.api.Statistics;
import io.coppice.api.TimeLimitException;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.build.InitialOrder;
import io.coppice.circuit.format.Demand;
import io.coppice.circuit.format.NetlistFiles;
import io.coppice.circuit.format.OrderFiles;
import io.coppice.circuit.format.ReadOptions;
import io.coppice.cli.Exit;
import io.coppice.cli.OutputPaths;
import io.coppice.cli.ProgressDisplay;
import io.coppice.cli.Results;
import io.coppice.cli.RunClock;
import io.coppice.cli.RunFiles;
import io.coppice.cli.UsageException;
import io.coppice.cli.report.Report;
import io.coppice.cli.text.Layout;
import io.coppice.cli.text.TextTables;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The course of every command: it reads, works within its limits, and ends with a result and an exit code. */
public abstract class Subcommand implements Callable<Integer> {
    public final Results results = new Results();
    final ProgressDisplay progress = new ProgressDisplay();

    @Mixin
    final CommonOptions options = new CommonOptions();

    @Mixin
    final ReadingOptions reading = new ReadingOptions();

    @Mixin
    final OrderOptions ordering = new OrderOptions();

    /** Null unless a report is asked for. */
    @Nullable
    Report report;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    private final RunFiles runFiles = new RunFiles();
    private final RunClock clock = new RunClock();
    private @Nullable BddManager manager;
    private @Nullable InitialOrder initialOrder;
    private boolean hasStatistics;

    /** Writes a file. */
    interface Writing {
        void run() throws IOException;
    }

    /**
     * Names every file that the arguments ask to read or write. Called before anything is read. A path is a circuit if it
     * is given by position and not labelled OUT, and else a file to write, unless it is labelled DIR.
     */
    void declareFiles(RunFiles files) throws IOException {
        for (ArgSpec argument : spec.args()) {
            if (argument.getValue() instanceof Path file
                    && !argument.paramLabel().equals("DIR")) {
                if (argument instanceof OptionSpec option) {
                    files.addOutput(option.longestName(), file);
                } else if (argument.paramLabel().equals("OUT")) {
                    files.addOutput("the output", file);
                } else {
                    files.addCircuit(file);
                }
            }
        }
        ordering.file().ifPresent(files::addInput);
    }

    /** Does the work, sets the results as they become known, and returns the exit code. */
    abstract int execute() throws IOException;

    /** What to try when memory runs out. */
    String memoryAdvice() {
        return ordering.memoryAdvice();
    }

    /** Whether the manager has to do without workers, so that every run takes the same steps. */
    boolean mustRepeatExactly() {
        return false;
    }

    /** Says why the checkpoint lacks the end of the work, if it does. */
    Optional<String> unsavedWork() {
        return Optional.empty();
    }

    @Override
    public final Integer call() {
        clock.limitTo(options.timeout);
        try (Report page = startReport()) {
            declareFiles(runFiles);
            int outcome = executeWithinLimits();
            int code = printResults() ? outcome : Exit.LIMIT;
            Optional<String> unsaved = unsavedWork();
            unsaved.ifPresent(cause -> printError("coppice: " + cause));
            if (page != null) {
                page.write(results.layOut(), Exit.outcomeOf(code), clock.startShowing());
            }
            return unsaved.isPresent() ? Exit.BAD_INPUT : code;
        } catch (IOException e) {
            printError(describe(e));
        } catch (UncheckedIOException e) {
            printError(describe(e.getCause()));
        } catch (UsageException e) {
            printError("coppice: " + e.getMessage());
        }
        return Exit.BAD_INPUT;
    }

    /** Returns whether there was time to print all. */
    private boolean printResults() throws IOException {
        results.put("seconds", Results.seconds(clock.workTime()));
        PrintWriter out = spec.commandLine().getOut();
        BooleanSupplier hasTime = clock.startShowing();
        long omitted =
                options.json ? results.printJson(out, hasTime) : TextTables.print(results.layOut(), out, hasTime);
        out.flush();
        if (omitted > 0 && !results.hasLimit()) {
            progress.begin("printing, with " + omitted + " rows left");
            timeIsUp();
        }
        return omitted == 0;
    }

    private @Nullable Report startReport() {
        Path file = options.report;
        if (file != null) {
            OutputPaths.requirePage(file);
            report = new Report(file, spec.root().commandLine().getParseResult().originalArgs());
        }
        return report;
    }

    private int executeWithinLimits() throws IOException {
        try (progress) {
            return clock.limits().call(this::execute);
        } catch (MemoryLimitException e) {
            return limitReached("memory", e.getMessage() + ", " + progress.describe(), memoryAdvice());
        } catch (TimeLimitException | RunClock.TimeIsUpException e) {
            return timeIsUp();
        } catch (OutOfMemoryError e) {
            return limitReached("memory", "the Java heap is full", "a larger one, as with COPPICE_JAVA_OPTS=-Xmx16g");
        } finally {
            stopClock();
            if (report != null) {
                report.stopRecording();
            }
            keepStatistics();
            if (manager != null) {
                manager.close();
            }
        }
    }

    /** Only the first call counts. */
    private void keepStatistics() {
        if (options.stats && manager != null && !hasStatistics) {
            results.putStatistics(manager.statistics());
            hasStatistics = true;
        }
    }

    private int timeIsUp() {
        String what = "the time limit of " + Results.seconds(options.timeout) + " s was reached " + progress.describe();
        return limitReached("time", what, "a longer --timeout");
    }

    final int limitReached(String limit, String what, String advice) {
        results.put(Results.LIMIT, limit);
        printError("coppice: " + what + ". Try " + advice + ".");
        return Exit.LIMIT;
    }

    private static String describe(@Nullable IOException e) {
        if (e instanceof NoSuchFileException missing && missing.getReason() == null) {
            return missing.getFile() + ": no such file or folder";
        }
        if (e instanceof AccessDeniedException denied && denied.getReason() == null) {
            return denied.getFile() + ": permission denied";
        }
        return e == null ? "cannot read or write" : String.valueOf(e.getMessage());
    }

    final void printError(String message) {
        PrintWriter err = spec.commandLine().getErr();
        err.println(progress.eraser() + Layout.printable(message));
        err.flush();
        if (report != null) {
            report.addMessage(message);
        }
    }

    /** Prints a warning, or with --strict refuses the input. */
    final void warn(String message) {
        if (options.strict) {
            throw new UsageException(message);
        }
        printError("warning: " + message);
    }

    /** The time since reading ended. */
    final Duration workTime() {
        return clock.workTime();
    }

    final Duration remainingTime() {
        return clock.remainingTime();
    }

    /** For long loops outside the engine, which looks at the clock by itself. */
    final void requireTimeLeft() {
        if (remainingTime().isNegative()) {
            throw new RunClock.TimeIsUpException();
        }
    }

    /** Ends the time that the result gives, so that writing is not part of it. */
    final void stopClock() {
        clock.endWork();
    }

    /** Reads the command's only circuit, of which it needs some parts. */
    final Netlist read(Path file, Demand demand) throws IOException {
        return read(file, reading.forCircuit(0, 1, demand));
    }

    /** Reads a file, or standard input for {@code -}. */
    final Netlist read(Path file, ReadOptions meaning) throws IOException {
        if (file.toString().isEmpty()) {
            throw new UsageException("the circuit's name is empty. Name a file, or - for standard input.");
        }
        boolean isStandardInput = file.toString().equals("-");
        progress.begin("reading " + (isStandardInput ? "standard input" : file));
        if (!isStandardInput) { // which someone may be typing
            progress.showOnTerminal();
        }
        Netlist netlist = clock.withinTime(() -> isStandardInput
                ? NetlistFiles.read(System.in, "<stdin>", reporting(meaning))
                : NetlistFiles.read(file, reporting(meaning)));
        progress.begin("preparing");
        progress.showOnTerminal();
        clock.startWork();
        return netlist;
    }

    /** Reads an order file only once, since it may be a pipe. */
    final InitialOrder initialOrder(Netlist netlist) throws IOException {
        if (initialOrder == null) {
            Optional<Path> file = ordering.file();
            initialOrder = file.isPresent() ? readOrder(file.get(), netlist) : ordering.namedOrder();
        }
        return initialOrder;
    }

    private InitialOrder readOrder(Path file, Netlist netlist) throws IOException {
        progress.begin("reading " + file);
        try {
            int[] order = clock.withinTime(() -> OrderFiles.read(file, netlist, reporting(ReadOptions.defaults())));
            progress.begin("preparing");
            return InitialOrder.fixed(order);
        } catch (NoSuchFileException e) {
            throw ordering.noSuchOrder();
        }
    }

    private ReadOptions reporting(ReadOptions meaning) {
        return meaning.withStrict(options.strict).withWarnings(this::warn).withSearchedFiles(runFiles::addInput);
    }

    final void write(Path file, Writing writing) throws IOException {
        progress.begin("writing " + file);
        clock.withinTime(() -> {
            writing.run();
            return file;
        });
    }

    /** The settings of a manager that the options ask for. */
    final BddManager.Builder managerSettings() {
        BddManager.Builder settings = BddManager.builder()
                .threads(mustRepeatExactly() ? 1 : options.threads())
                .shortPauses(false)
                .askJvmToCollect(false);
        return ordering.withSpillDirectory(options.memory == null ? settings : settings.memoryLimit(options.memory));
    }

    /** Makes the command's manager, which is closed when the command ends. */
    final BddManager openManager() {
        BddManager opened = managerSettings().build();
        manager = opened;
        watch(opened::statistics);
        if (ordering.sifts()) {
            opened.order().enableAutomatic();
        }
        return opened;
    }

    /** Has the progress bar and the report follow this manager from now on. */
    final void watch(Supplier<Statistics> source) {
        progress.follow(source);
        if (report != null) {
            report.follow(source);
        }
    }

    /** Has the report, if there is one, chart the levels of these functions. */
    final void chartLevels(String subject, BddManager owner, List<Bdd> functions) {
        if (report != null) {
            report.countLevels(subject, owner, () -> functions);
        }
    }

    /** As {@link #chartLevels}, for functions that are built only for the report, and so are no part of the run. */
    final void chartAfterwards(String subject, BddManager owner, Supplier<List<Bdd>> build) {
        if (report != null) {
            keepStatistics();
            report.stopRecording();
            progress.begin("counting levels for the report");
            Limits limits = Limits.none().timeout(remainingTime().dividedBy(2));
            report.countLevels(subject, owner, () -> limits.call(build::get));
        }
    }
}
