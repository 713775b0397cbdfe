package io.coppice.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;

/**
 * Runs the common commands once on the examples, for the JVM to record the classes that they load and how their methods
 * behave. With that record the command starts several times as fast.
 */
final class Training {
    private Training() {}

    /** Takes the folder of the examples. */
    static void main(String[] arguments) {
        String multiplier = Path.of(arguments[0], "multiplier.bench").toString();
        String counter = Path.of(arguments[0], "counter.aag").toString();
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Main.run(nowhere, nowhere, "build", multiplier, "--count", "--json", "--timeout=60", "--stats");
        Main.run(
                nowhere,
                nowhere,
                "build",
                multiplier,
                "--order=declared",
                "--reorder=off",
                "--threads=1",
                "--memory=1g");
        Main.run(nowhere, nowhere, "equiv", multiplier, multiplier, "--match=position");
        Main.run(nowhere, nowhere, "reach", counter, "--json");
        Main.run(nowhere, nowhere, "check", counter, "--json");
    }
}
