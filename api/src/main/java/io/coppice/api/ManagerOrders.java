package io.coppice.api;

import io.coppice.engine.Engine;
import io.coppice.engine.Pause;
import io.coppice.engine.ReorderingPolicy;
import io.coppice.engine.threads.Quota;
import io.coppice.spi.OrderControl;
import io.coppice.spi.data.WorkMeter;
import java.time.Duration;
import java.util.function.Supplier;

/** A manager as a search for an order sees it. */
final class ManagerOrders implements OrderControl {
    private final BddManager manager;
    private final Engine engine;

    ManagerOrders(BddManager manager) {
        this.manager = manager;
        this.engine = manager.engine;
    }

    @Override
    public <T> T sifting(long fromLiveNodes, Supplier<T> block) {
        ReorderingPolicy earlier = engine.reordering();
        try {
            if (fromLiveNodes == NEVER) {
                manager.order().disableAutomatic();
            } else {
                int first = Math.clamp(fromLiveNodes, 0, Integer.MAX_VALUE);
                manager.order().enableAutomatic(ReorderMethod.GROUP_SIFT, Ordering.UNBOUNDED, first);
            }
            return block.get();
        } finally {
            earlier.startFrom(liveNodes());
            engine.setReordering(earlier);
        }
    }

    @Override
    public boolean isAutomatic() {
        return !engine.reordering().equals(ReorderingPolicy.NEVER);
    }

    @Override
    public <T> T metered(WorkMeter meter, Supplier<T> block) {
        return Limits.metered(meter, block);
    }

    @Override
    public void startAfresh() {
        manager.call(a -> {
            engine.collector().collectAnd(a.context, Pause::startAfresh);
            return manager;
        });
    }

    @Override
    public boolean hasTime(Duration time) {
        return manager.call(a -> {
            Quota quota = a.context.chargedQuota();
            return quota == null || quota.nanosLeft() >= time.toNanos();
        });
    }

    @Override
    public int liveNodes() {
        return engine.counters().liveNodes;
    }

    @Override
    public long searchWork() {
        return engine.counters().searchWork;
    }

    @Override
    public void fix(String reason) {
        manager.order().fix(reason);
    }
}
