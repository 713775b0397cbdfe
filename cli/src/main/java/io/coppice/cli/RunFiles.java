package io.coppice.cli;

import io.coppice.circuit.internal.files.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The files of one run. Refuses an output that cannot be written, or that would replace another of them. */
public final class RunFiles {
    private static final Path STANDARD_INPUT = Path.of("/dev/stdin");

    /** A file as a message calls it, and where it is. */
    private record Use(String description, Path place) {}

    private final List<Use> inputs = new ArrayList<>();
    private final List<Use> outputs = new ArrayList<>();

    /** Adds a circuit, which for {@code -} is standard input. */
    public void addCircuit(Path file) {
        if (file.toString().equals("-")) {
            addInput(new Use("the file that is standard input", STANDARD_INPUT));
        } else {
            addInput(file);
        }
    }

    public void addInput(Path file) {
        addInput(new Use("the input " + file, file));
    }

    private void addInput(Use input) {
        outputs.forEach(output -> requireApart(output, input));
        inputs.add(input);
    }

    public void addOutput(String option, Path file) {
        Use output;
        try {
            output = new Use(option + " " + file, OutputFile.requireWritable(file));
        } catch (IOException e) {
            throw new UsageException("cannot write " + e.getMessage() + ".");
        }
        inputs.forEach(input -> requireApart(output, input));
        outputs.forEach(other -> requireApart(output, other));
        outputs.add(output);
    }

    private static void requireApart(Use output, Use other) {
        if (isSameFile(output.place, other.place)) {
            throw new UsageException(
                    output.description + " would replace " + other.description + ". Choose another name.");
        }
    }

    /** Equal paths are the same file even before it exists. */
    private static boolean isSameFile(Path first, Path second) {
        try {
            return Files.isSameFile(first, second);
        } catch (IOException oneIsMissing) {
            return false;
        }
    }
}
