package io.coppice.stress;

import io.coppice.stress.circuits.WriteCircuits;
import io.coppice.stress.measure.BytesPerNode;
import io.coppice.stress.measure.FamilyTimes;
import io.coppice.stress.measure.LargeCut;
import io.coppice.stress.measure.Latency;
import io.coppice.stress.measure.ManyManagers;
import io.coppice.stress.measure.Marginals;
import io.coppice.stress.measure.MtbddFigures;
import io.coppice.stress.measure.Parallelism;
import io.coppice.stress.measure.Pauses;
import io.coppice.stress.measure.Release;
import io.coppice.stress.measure.Scaling;
import io.coppice.stress.measure.Swaps;
import io.coppice.stress.soak.SoakCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The subcommands of {@code stress/run} that neither JMH nor jcstress starts. */
@Command(
        name = "stress/run",
        scope = ScopeType.INHERIT,
        showDefaultValues = true,
        subcommands = {
            SoakCommand.class,
            Latency.class,
            Pauses.class,
            BytesPerNode.class,
            Release.class,
            ManyManagers.class,
            LargeCut.class,
            MtbddFigures.class,
            Marginals.class,
            Scaling.class,
            Swaps.class,
            FamilyTimes.class,
            Parallelism.class,
            WriteCircuits.class
        })
public final class Stress {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show the options.")
    boolean help;

    private Stress() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Stress()).execute(arguments));
    }
}
