package io.coppice.cli.commands;

import io.coppice.api.CancelToken;
import io.coppice.cli.Results;
import io.coppice.cli.RunSite;
import io.coppice.cli.text.Layout;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/**
 * What one run prints: its messages, and once only its result.
 *
 * @param hasResult whether that has been begun, since the thread that a signal starts would print one too
 */
record RunOutput(CommandSpec spec, RunSite site, boolean json, CancelToken signal, AtomicBoolean hasResult) {
    /** After a signal, rows are printed for so long. The JVM waits longer. */
    private static final Duration TIME_AFTER_SIGNAL = Duration.ofMillis(300);

    /** Prints a line to standard error, after a text that prepares the terminal for it. */
    void printMessage(String eraser, String message) {
        PrintWriter err = spec.commandLine().getErr();
        err.println(eraser + Layout.printable(site.withGivenNames(message)));
        err.flush();
    }

    /** Returns how many rows there was no time for. */
    long printResult(Results results, BooleanSupplier hasTime) throws IOException {
        if (hasResult.getAndSet(true)) {
            return 0;
        }
        PrintWriter out = spec.commandLine().getOut();
        long start = System.nanoTime();
        BooleanSupplier goesOn = () -> hasTime.getAsBoolean()
                && (!signal.isCancelled() || System.nanoTime() - start < TIME_AFTER_SIGNAL.toNanos());
        long omitted = json ? results.printJson(run(), out, goesOn, signal) : results.printText(out, goesOn);
        out.flush();
        return omitted;
    }

    /** Tells a script why the run has ended, beside what it had found. People have the message. */
    void printEnd(Results results) {
        try {
            if (json) {
                printResult(results, () -> true);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The command, and the circuits as they were named. */
    private Map<String, String> run() {
        Map<String, String> fields = new LinkedHashMap<>(Map.of("command", spec.name()));
        for (ArgSpec argument : spec.positionalParameters()) {
            if (!argument.paramLabel().equals("OUT")) {
                fields.put(
                        fields.containsKey("file") ? "secondFile" : "file",
                        argument.originalStringValues().getFirst());
            }
        }
        return fields;
    }
}
