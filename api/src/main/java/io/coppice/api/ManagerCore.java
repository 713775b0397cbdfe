package io.coppice.api;

import io.coppice.engine.Engine;
import io.coppice.engine.threads.Quota;
import io.coppice.ops.count.BudgetedDiagram;
import io.coppice.spi.Core;
import io.coppice.spi.Handle;
import io.coppice.spi.MemoryAccount;
import io.coppice.spi.Operation;
import io.coppice.spi.OrderControl;
import io.coppice.spi.VariableNaming;
import io.coppice.spi.data.FlatDiagram;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A manager as sibling modules see it. */
final class ManagerCore implements Core, VariableNaming {
    final Engine engine;

    private final BddManager manager;

    ManagerCore(BddManager manager) {
        this.manager = manager;
        this.engine = manager.engine;
    }

    @Override
    public <R extends @Nullable Object> R call(Function<Operation, R> body) {
        return manager.<R>call(body);
    }

    @Override
    public void checkLimits() {
        Quota quota = Limits.current();
        if ((quota != null && quota.charge(0) != null)
                || Thread.currentThread().isInterrupted()
                || manager.isClosed()) {
            call(unused -> Boolean.TRUE); // which throws what any operation would
        }
    }

    @Override
    public <T extends @Nullable Object> T paced(Runnable pace, Supplier<T> block) {
        return Limits.paced(pace, block);
    }

    @Override
    public RuntimeException memoryLimitReached(String message) {
        return new MemoryLimitException(message);
    }

    @Override
    public long createdNodes() {
        return engine.createdNodes();
    }

    @Override
    public Stream<int[]> paths(Handle diagram) {
        return Enumeration.paths((Diagram) diagram);
    }

    @Override
    public OrderControl orders() {
        return new ManagerOrders(manager);
    }

    @Override
    public MemoryAccount memory() {
        return engine.budget();
    }

    @Override
    public void squeeze() {
        manager.call(a -> {
            engine.collector().makeRoom(a.context);
            return Boolean.TRUE;
        });
    }

    @Override
    public boolean wouldSpill(long nodes) {
        return engine.wouldSpill(nodes);
    }

    @Override
    public BudgetedDiagram newDiagram(int reduction) {
        return new BudgetedDiagram(
                reduction,
                work -> manager.call(a -> {
                    work.accept(a.context);
                    return Boolean.TRUE;
                }));
    }

    @Override
    public FlatDiagram fillDiagram(int reduction, @Nullable Path overflow, BiConsumer<Operation, FlatDiagram> filler) {
        BudgetedDiagram diagram = newDiagram(reduction);
        try {
            if (overflow != null) {
                diagram.allowOverflow(engine.budget().overflowTo(overflow));
            }
            return manager.call(a -> {
                diagram.fill(a.context, () -> filler.accept(a, diagram));
                return diagram;
            });
        } catch (RuntimeException | Error failure) {
            diagram.close();
            throw failure;
        }
    }

    @Override
    public VariableNaming names() {
        return this;
    }

    @Override
    public int require(int variable) {
        return manager.names.require(variable);
    }

    @Override
    public @Nullable String givenName(int variable) {
        return manager.names.givenName(variable);
    }

    @Override
    public int match(@Nullable String name, int number) {
        return manager.call(unused -> manager.names.match(name, number));
    }

    @Override
    public int[] declareAll(@Nullable String[] names) {
        return manager.call(unused -> manager.names.matchAll(names));
    }

    @Override
    public void requireApart(BitSet sources, int[] targets) {
        BitSet taken = new BitSet();
        sources.stream().map(source -> targets[source]).forEach(variable -> {
            if (taken.get(variable)) {
                throw new IllegalArgumentException("two variables would merge: #" + variable
                        + ", which has no name, and " + manager.nameOf(variable) + ", which has that number here");
            }
            taken.set(variable);
        });
    }
}
