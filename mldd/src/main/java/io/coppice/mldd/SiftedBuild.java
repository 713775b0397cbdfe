package io.coppice.mldd;

import io.coppice.api.Limits;
import io.coppice.api.NodeLimitException;
import io.coppice.circuit.Port;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/**
 * The MLDDs of a netlist in an order that sifting has found, with the manager that holds them.
 *
 * <p>A manager's order is fixed, so a build that grows large is stopped, the gates that it has at that point are sifted,
 * and it starts again in their order with a larger allowance. The results are sifted once more at the end.
 */
public final class SiftedBuild implements AutoCloseable {
    /** The new nodes that the first attempt may make. */
    private static final long FIRST_ALLOWANCE = 1 << 19;

    /** The allowance grows slowly while sifting saves more than a part of the words, and else quickly. */
    private static final int WORTHWHILE_PART = 4;

    private static final int SLOW_GROWTH = 2;
    private static final int QUICK_GROWTH = 16;

    private final Supplier<MlddManager> managers;
    private final Supplier<Duration> timeToSift;
    private final MlddBuilder first;
    private MlddManager manager;
    private List<Mldd> functions = List.of();
    private boolean wasCutShort;

    private SiftedBuild(Supplier<MlddManager> managers, Supplier<Duration> timeToSift, MlddBuilder first) {
        this.managers = managers;
        this.timeToSift = timeToSift;
        this.first = first;
        this.manager = first.manager();
    }

    /**
     * Builds and sifts the function of each port, under the {@link Limits} of the calling thread.
     *
     * @param first has the netlist, the order to start from and the listener; its manager is closed here
     * @param managers makes each further manager, with no variables; only one is open at a time
     * @param timeToSift is asked, before each round of sifting, how long that may take
     */
    public static SiftedBuild of(
            MlddBuilder first, List<Port> ports, Supplier<MlddManager> managers, Supplier<Duration> timeToSift) {
        SiftedBuild build = new SiftedBuild(managers, timeToSift, first);
        try {
            build.run(ports.stream().mapToInt(Port::literal).toArray());
            return build;
        } catch (RuntimeException | Error e) {
            build.close();
            throw e;
        }
    }

    private void run(int[] literals) {
        long allowance = FIRST_ALLOWANCE;
        while (!attempt(literals, allowance)) {
            MlddSifter sifter = moveOut();
            long before = sifter.words();
            sifter.siftOrderOf(manager, timeToSift.get());
            wasCutShort |= sifter.wasCutShort();
            boolean paid = before - sifter.words() > before / WORTHWHILE_PART;
            allowance = Math.min(allowance, Long.MAX_VALUE / QUICK_GROWTH) * (paid ? SLOW_GROWTH : QUICK_GROWTH);
        }
        MlddSifter last = moveOut();
        functions = last.siftInto(manager, timeToSift.get());
        wasCutShort |= last.wasCutShort();
    }

    /** Sets the functions to the results, or else to the gates that were needed when the allowance ran out. */
    private boolean attempt(int[] literals, long allowance) {
        MlddAlgebra algebra = new MlddAlgebra(manager, true);
        try {
            functions = Limits.none().newNodes(allowance).call(() -> builder().build(algebra, literals));
            return true;
        } catch (NodeLimitException grewLarge) { // if the limit was the caller's, the next operation throws it again
            functions = algebra.salvaged();
            return false;
        }
    }

    /** Hands the functions to a sifter, and replaces the manager by a fresh one. */
    private MlddSifter moveOut() {
        MlddSifter sifter = MlddSifter.of(manager, functions);
        manager.close();
        manager = managers.get();
        return sifter;
    }

    /** {@return a builder for the netlist on the manager of the functions} */
    public MlddBuilder builder() {
        return first.on(manager);
    }

    /** {@return the function of each port} */
    public List<Mldd> functions() {
        return functions;
    }

    /** {@return whether a round of sifting ran out of time, so that the sizes depend on the speed of the machine} */
    public boolean wasCutShort() {
        return wasCutShort;
    }

    /** Closes the manager. */
    @Override
    public void close() {
        manager.close();
    }
}
