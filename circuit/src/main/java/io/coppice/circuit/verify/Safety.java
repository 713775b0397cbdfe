package io.coppice.circuit.verify;

import io.coppice.api.BddManager;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.internal.states.Stepping;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The question whether a netlist can reach a bad state. Its properties are its bad states, or its outputs if it has
 * none. A run counts only while the constraints hold, up to and in its last step. Latches without an initial value start
 * at either. Liveness properties and fairness constraints play no part. Where there are several clocks, each input that
 * is one says whether it ticks in a step. Immutable, and safe for any number of threads.
 *
 * {@snippet :
 * SafetyResult result = Safety.of(netlist).check(manager, VerifyOptions.defaults());
 * }
 */
public final class Safety {
    final Netlist netlist;

    /** Indexes into {@link #allProperties}. */
    final int[] chosen;

    final long maxDepth;

    final boolean leavesOutLiveness;

    private Safety(Netlist netlist, boolean leavesOutLiveness, int[] chosen, long maxDepth) {
        this.leavesOutLiveness = leavesOutLiveness;
        this.netlist = netlist;
        this.chosen = chosen;
        this.maxDepth = maxDepth;
    }

    /**
     * Returns the question for all properties.
     *
     * @throws IllegalArgumentException if the netlist has no safety property, has clocks that cannot be modelled, or is
     *     the combinational view of a circuit with latches
     */
    public static Safety of(Netlist netlist) {
        if (!netlist.justice().isEmpty() && netlist.badStates().isEmpty()) {
            throw new IllegalArgumentException("there are only liveness properties, and only safety is checked");
        }
        int count = allProperties(netlist).size();
        if (count == 0) {
            throw new IllegalArgumentException("there is no bad state and no output to check");
        }
        return new Safety(
                Stepping.of(netlist),
                netlist.hasLiveness(),
                IntStream.range(0, count).toArray(),
                Long.MAX_VALUE);
    }

    static List<Port> allProperties(Netlist netlist) {
        return netlist.badStates().isEmpty() ? netlist.outputs() : netlist.badStates();
    }

    /**
     * Returns the question for the properties of one name only.
     *
     * @throws IllegalArgumentException if there is none
     */
    public Safety forProperty(String name) {
        List<Port> all = allProperties(netlist);
        int[] named = Arrays.stream(chosen)
                .filter(index -> all.get(index).name().equals(name))
                .toArray();
        if (named.length == 0) {
            List<String> names = Arrays.stream(chosen)
                    .mapToObj(index -> all.get(index).name())
                    .toList();
            throw new IllegalArgumentException(
                    "there is no property named '" + name + "', only " + Correspondence.listed(names));
        }
        return new Safety(netlist, leavesOutLiveness, named, maxDepth);
    }

    /** Returns the question for runs of at most so many transitions. If longer ones matter, it stays undecided. */
    public Safety upToDepth(long transitions) {
        if (transitions < 0) {
            throw new IllegalArgumentException("the depth is negative: " + transitions);
        }
        return new Safety(netlist, leavesOutLiveness, chosen, transitions);
    }

    /** Returns the places of the properties in question among the netlist's bad states, or else among its outputs. */
    public int[] propertyIndexes() {
        return chosen.clone();
    }

    /**
     * Answers it by simplifying the netlist, and then by a race of the {@linkplain Method methods}. The work makes new
     * variables in the manager, and changes its order to suit them. The result is undecided once all methods have reached the
     * memory limit, or at the calling thread's limit on time or nodes.
     *
     * @throws io.coppice.api.CancelledException if the work is cancelled or interrupted
     * @throws IllegalStateException if the order has to change and is pinned
     * @throws java.io.UncheckedIOException if a checkpoint cannot be read, or belongs to other work
     */
    public SafetyResult check(BddManager manager, VerifyOptions options) {
        return new SafetyCheck(this, manager, options).run();
    }
}
