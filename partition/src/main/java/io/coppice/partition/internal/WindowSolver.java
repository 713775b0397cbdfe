package io.coppice.partition.internal;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.build.CheckpointKeeper;
import io.coppice.circuit.internal.miter.MiterSolver;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Compares two circuits window by window (section 4.1): exactly, or by the hash codes of their outputs. */
public final class WindowSolver implements MiterSolver {
    private final PartitionSettings settings;
    private final boolean hashes;

    public WindowSolver(PartitionSettings settings, boolean hashes) {
        this.settings = settings;
        this.hashes = hashes;
    }

    @Override
    public boolean goesFirst() {
        return hashes || settings.plannedSplits() > 0;
    }

    @Override
    public Answer solve(Netlist miter, List<Output> outputs) {
        int[] open = IntStream.range(0, outputs.size())
                .filter(i -> !outputs.get(i).proved())
                .toArray();
        return hashes ? compareCodes(miter, outputs, open) : search(miter, outputs, open, settings.checkpoints());
    }

    private Answer search(Netlist miter, List<Output> outputs, int[] chosen, CheckpointKeeper checkpoints) {
        int[] differences = outputs.stream().mapToInt(Output::difference).toArray();
        JobRun job = new JobRun(settings, miter, WindowJob.Goal.SATISFY, chosen, differences);
        JobRun run = (goesFirst() ? job : job.knownNotToFit()).run(settings.runner(), checkpoints, null);
        Optional<Difference> difference = Optional.ofNullable(run.satisfied)
                .map(found -> new Difference(run.jobState.chosen[found.function()], found.inputs()));
        return new Answer(difference, run.limit, run.coverage(), 0);
    }

    /** Codes that differ prove a difference, and a search in that output then finds the inputs that show it. */
    private Answer compareCodes(Netlist miter, List<Output> outputs, int[] open) {
        int[] first = outputs.stream().mapToInt(Output::first).toArray();
        int[] second = outputs.stream().mapToInt(Output::second).toArray();
        JobRun run = new JobRun(settings, miter, WindowJob.Goal.HASH, open, first, second)
                .run(settings.runner(), settings.checkpoints(), null);
        if (run.limit.isPresent()) {
            return new Answer(Optional.empty(), run.limit, 0, 0); // partial sums over different windows say nothing
        }
        BigInteger prime = BigInteger.valueOf(HashPoint.PRIME);
        List<BigInteger> own = run.jobState.sums(0);
        List<BigInteger> other = run.jobState.sums(1);
        for (int i = 0; i < own.size(); i++) {
            if (!own.get(i).mod(prime).equals(other.get(i).mod(prime))) {
                Answer found = search(miter, outputs, new int[] {run.jobState.chosen[i]}, CheckpointKeeper.IDLE);
                if (found.difference().isEmpty() && found.limit().isEmpty()) {
                    throw new AssertionError("an output has two hash codes, and no difference");
                }
                return new Answer(found.difference(), found.limit(), 0, 0);
            }
        }
        return new Answer(Optional.empty(), Optional.empty(), 1, HashPoint.errorBound(miter.inputCount()));
    }
}
