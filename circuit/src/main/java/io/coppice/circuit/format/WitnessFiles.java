package io.coppice.circuit.format;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.format.ExistingFile;
import io.coppice.circuit.internal.format.Sink;
import io.coppice.circuit.verify.Safety;
import io.coppice.circuit.verify.SafetyResult;
import io.coppice.circuit.verify.Trace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntPredicate;

/** Writes the results of safety checks as AIGER witnesses. Safe for any number of threads. */
public final class WitnessFiles {
    private WitnessFiles() {}

    /**
     * Refuses, before any work, a file that a witness would not replace.
     *
     * @throws FormatException if the file exists, and is neither empty nor a witness
     */
    public static void requireReplaceable(Path file) throws IOException {
        ExistingFile.requireKind(file, "a witness", ExistingFile::isWitness);
    }

    /**
     * Writes a witness, all at once or not at all. For a property that fails it holds the initial state and the inputs
     * of each step. Otherwise it says of each property in question that it holds, or that this is unknown.
     *
     * @throws FormatException as {@link #requireReplaceable} does
     */
    public static void write(Netlist netlist, Safety question, SafetyResult result, Path file) throws IOException {
        requireReplaceable(file);
        Sink.write(file, sink -> {
            if (result.failure().isPresent()) {
                writeFailure(netlist, result.failure().get(), sink);
            } else {
                for (int index : question.propertyIndexes()) {
                    sink.line(result.verdict() == SafetyResult.Verdict.SAFE ? "0" : "2");
                    sink.line("b" + index);
                    sink.line(".");
                }
            }
        });
    }

    private static void writeFailure(Netlist netlist, SafetyResult.Failure failure, Sink sink) throws IOException {
        Trace trace = failure.trace();
        sink.line("1");
        sink.line("b" + failure.index());
        sink.line(digits(netlist.latches().size(), trace::initialValue));
        for (int step = 0; step <= trace.length(); step++) {
            int now = step;
            sink.line(digits(netlist.inputCount(), input -> trace.inputValue(now, input)));
        }
        sink.line(".");
    }

    private static String digits(int count, IntPredicate values) {
        StringBuilder digits = new StringBuilder(count);
        for (int i = 0; i < count; i++) {
            digits.append(values.test(i) ? '1' : '0');
        }
        return digits.toString();
    }
}
