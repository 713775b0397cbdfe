package io.coppice.spark;

import io.coppice.api.BddManager;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.format.NetlistFiles;
import io.coppice.circuit.format.ReadOptions;
import io.coppice.circuit.verify.Equivalence;
import io.coppice.circuit.verify.EquivalenceResult;
import io.coppice.circuit.verify.Matching;
import io.coppice.circuit.verify.VerifyOptions;
import io.coppice.partition.PartitionReport;
import io.coppice.partition.Partitioner;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * The main class for {@code spark-submit}: {@code count FILE} or {@code equiv A B}, with the exit codes of the command.
 * It reads the settings {@code spark.coppice.memory}, {@code spark.coppice.tasks} and {@code spark.coppice.windows}.
 */
public final class Submit {
    private static final int DONE = 0;
    private static final int REFUTED = 1;
    private static final int BAD_INPUT = 2;
    private static final int LIMIT = 3;
    private static final int INTERNAL_ERROR = 4;

    private Submit() {}

    /** Runs the job and exits with its code. */
    public static void main(String[] arguments) {
        int code = INTERNAL_ERROR;
        try (JavaSparkContext spark = new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "coppice"))) {
            code = run(spark, List.of(arguments), System.out);
        } catch (IOException | IllegalArgumentException e) {
            System.err.println(printable("coppice: " + e));
            code = BAD_INPUT;
        } catch (RuntimeException | Error e) {
            e.printStackTrace(System.err);
        }
        System.exit(code);
    }

    static int run(JavaSparkContext spark, List<String> arguments, PrintStream out) throws IOException {
        SparkConf settings = spark.getConf();
        int tasks = settings.getInt("spark.coppice.tasks", spark.defaultParallelism());
        Partitioner partitioner = Partitioner.builder()
                .executor(new SparkExecutor(spark, settings.getSizeAsBytes("spark.coppice.memory", "1g"), tasks))
                .windows(settings.getInt("spark.coppice.windows", 2 * Integer.highestOneBit(tasks)))
                .build();
        if (arguments.size() == 2 && arguments.getFirst().equals("count")) {
            return count(partitioner, read(arguments.get(1)), out);
        }
        if (arguments.size() == 3 && arguments.getFirst().equals("equiv")) {
            return compare(
                    partitioner, Equivalence.of(read(arguments.get(1)), read(arguments.get(2)), Matching.NAME), out);
        }
        throw new IllegalArgumentException("the arguments are 'count FILE' or 'equiv A B'");
    }

    private static Netlist read(String file) throws IOException {
        return NetlistFiles.read(
                Path.of(file), ReadOptions.defaults().withWarnings(text -> System.err.println(printable(text))));
    }

    private static int count(Partitioner partitioner, Netlist netlist, PrintStream out) {
        List<Port> ports = netlist.combinationalOutputs();
        PartitionReport report = partitioner.count(
                netlist, ports.stream().mapToInt(Port::literal).toArray());
        if (report.limit().isPresent()) {
            out.println("finished partitions " + report.partitions() + ", coverage " + report.coverage());
            out.println(report.limit().get().getMessage());
            return LIMIT;
        }
        out.println("partitions " + report.partitions() + ", largest " + report.largest() + ", total " + report.total()
                + ", coverage " + report.coverage());
        for (int i = 0; i < ports.size(); i++) {
            out.println(printable(ports.get(i).name()) + " " + report.models().get(i));
        }
        return DONE;
    }

    private static int compare(Partitioner partitioner, Equivalence question, PrintStream out) {
        try (BddManager manager = BddManager.create()) {
            EquivalenceResult result =
                    question.check(manager, VerifyOptions.defaults().withSolver(partitioner.solver()));
            out.println(result.verdict().name().toLowerCase(Locale.ROOT) + ", coverage " + result.coverage());
            result.counterexample().ifPresent(found -> out.println(printable(found.output() + " " + found.inputs())));
            result.limit().ifPresent(limit -> out.println(limit.getMessage()));
            return result.limit().isPresent() ? LIMIT : result.counterexample().isPresent() ? REFUTED : DONE;
        }
    }

    /** Names come from files, and must not steer the terminal. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }
}
