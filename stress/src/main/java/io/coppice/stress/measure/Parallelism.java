package io.coppice.stress.measure;

import io.coppice.engine.threads.WorkProfile;
import io.coppice.engine.threads.WorkProfile.Count;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Runs a program that uses Coppice on one thread, and counts how its work would spread over many lanes. Each phase of a
 * sweep, each bundle and each collection is divided by the lanes that it could keep busy. Added up, these give the longest
 * chain of dependent work.
 */
@Command(name = "parallelism", description = "A program's total work over its longest chain of dependent work.")
public final class Parallelism implements Callable<Integer> {
    /** What the barrier after a shared phase adds to the chain: a few microseconds. */
    private static final int STEPS_PER_BARRIER = 128;

    /** For each lane of a shared phase: being dealt a range, joining, and signing off. */
    private static final int WRITES_PER_LANE = 3;

    @Option(names = "--lanes", description = "The lanes to count for.")
    int lanes = 32;

    @Option(names = "--class-path", split = ":", description = "The program's jars and directories.")
    List<Path> classPath = new ArrayList<>();

    @Parameters(index = "0", paramLabel = "CLASS", description = "The program's main class.")
    String mainClass = "";

    @Parameters(index = "1..*", paramLabel = "ARGUMENT", description = "Its arguments. Put -- before the class.")
    String[] arguments = {};

    @Override
    public Integer call() throws Exception {
        System.setProperty(WorkProfile.PROPERTY, "true"); // before anything loads the counts
        List<URL> urls = new ArrayList<>();
        for (Path entry : classPath) {
            urls.add(entry.toUri().toURL());
        }
        ClassLoader loader =
                new URLClassLoader(urls.toArray(URL[]::new), getClass().getClassLoader());
        Method main = loader.loadClass(mainClass).getMethod("main", String[].class);
        Runtime.getRuntime().addShutdownHook(new Thread(this::report)); // the program may end the JVM itself
        main.invoke(null, (Object) arguments);
        return 0;
    }

    private void report() {
        List<Count> kinds =
                List.of(Count.RECURSION_STEPS, Count.BUNDLE_STEPS, Count.SWEEP_STEPS, Count.COLLECTION_STEPS);
        double work = kinds.stream().mapToDouble(Parallelism::total).sum();
        double barriers = 0;
        double contended = total(Count.CONTENDED_WRITES);
        for (int useful = 2; useful <= WorkProfile.MAX_LANES && lanes > 1; useful++) {
            barriers += (double) STEPS_PER_BARRIER * (double) Count.PHASES.at(useful);
            contended += (double) WRITES_PER_LANE * Math.min(useful, lanes) * (double) Count.PHASES.at(useful);
        }
        double chain = kinds.stream().mapToDouble(this::chain).sum() + barriers;
        double requests = total(Count.REQUESTS);
        System.out.printf("%,.0f requests; parallelism on %d lanes: %.1f%n", requests, lanes, work / chain);
        for (Count kind : kinds) {
            String name = kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
            System.out.printf(
                    "%-17s %3.0f%% of the work, %3.0f%% of the chain%n",
                    name, 100 * total(kind) / work, 100 * chain(kind) / chain);
        }
        System.out.printf("%-35s %3.0f%% of the chain%n", "barriers", 100 * barriers / chain);
        System.out.printf(
                "shared writes per request: %.2f scattered over tables, %.4f to common counters%n",
                total(Count.SCATTERED_WRITES) / requests, contended / requests);
    }

    private static double total(Count count) {
        return spreadOver(count, 1);
    }

    private double chain(Count count) {
        return spreadOver(count, lanes);
    }

    private static double spreadOver(Count count, int available) {
        double sum = 0;
        for (int useful = 1; useful <= WorkProfile.MAX_LANES; useful++) {
            sum += (double) count.at(useful) / Math.min(useful, available);
        }
        return sum;
    }
}
