package io.coppice.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs the common commands once on the examples, for the JVM to record the classes that they load and how their methods
 * behave. With that record the command starts several times as fast. Every start loads all that is recorded, so rare
 * work, such as a report, stays out.
 */
final class Training {
    private Training() {}

    /** Takes the folder of the examples. */
    public static void main(String[] arguments) throws IOException {
        String multiplier = Path.of(arguments[0], "multiplier.bench").toString();
        String counter = Path.of(arguments[0], "counter.aag").toString();
        run("build", counter);
        run("build", multiplier, "--count", "--json", "--timeout=60", "--stats");
        run("build", multiplier, "--count", "--order=declared", "--reorder=off", "--threads=1", "--memory=1g");
        run("equiv", multiplier, multiplier, "--match=position");
        String bicycle = Path.of(arguments[0], "bicycle.cnf").toString();
        run("count", bicycle, "--json", "--timeout=60", "--memory=1g");
        run("features", bicycle, "--assume=motor=1");
        run("sample", bicycle, "-n=2", "--csv");
        run("reach", counter, "--json");
        run("check", counter, "--json");
        run("check", counter, "--method=simplification,bmc,pdr,backward,abstraction");
        Path rebuilt = Files.createTempDirectory("coppice-training").resolve("multiplier.blif");
        run("build", multiplier, "-o", rebuilt.toString());
        run("equiv", multiplier, rebuilt.toString(), "--method=sweeping");
        run("equiv", multiplier, rebuilt.toString(), "--json");
        Files.deleteIfExists(rebuilt);
        Files.delete(rebuilt.getParent());
    }

    private static void run(String... arguments) {
        Main.runOnStandardStreams(arguments);
    }
}
