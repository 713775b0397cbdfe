package io.coppice.mldd;

import io.coppice.api.BooleanOperator;
import io.coppice.api.NodeLimitException;
import io.coppice.circuit.internal.build.Algebra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.agrona.collections.IntArrayList;

/** Lets the builder of netlists build in MLDDs. */
final class MlddAlgebra implements Algebra<Mldd> {
    private final MlddManager manager;
    private final boolean salvages;
    private final List<Mldd> salvaged = new ArrayList<>();
    private boolean salvaging;

    /** If it salvages, then the handles that a build drops on reaching a limit on nodes are kept open. */
    MlddAlgebra(MlddManager manager, boolean salvages) {
        this.manager = manager;
        this.salvages = salvages;
    }

    synchronized List<Mldd> salvaged() {
        return List.copyOf(salvaged);
    }

    private Mldd make(Supplier<Mldd> operation) {
        try {
            return operation.get();
        } catch (NodeLimitException e) {
            synchronized (this) {
                salvaging = salvages;
            }
            throw e;
        }
    }

    @Override
    public int threads() {
        return manager.threads();
    }

    @Override
    public long createdNodes() {
        return manager.statistics().nodes().created();
    }

    @Override
    public void checkLimits() {
        manager.checkLimits();
    }

    @Override
    public Workspace<Mldd> open() {
        return new Handles();
    }

    @Override
    public synchronized void close(Mldd function) {
        if (salvaging && !function.isClosed()) {
            salvaged.add(function);
        } else {
            function.close();
        }
    }

    /** A table of handles, whose places are used again once they are released. */
    private final class Handles implements Workspace<Mldd> {
        private final List<Mldd> held = new ArrayList<>();
        private final IntArrayList free = new IntArrayList();

        Handles() {
            held.add(manager.constant(false));
            held.add(manager.constant(true));
        }

        private int hold(Supplier<Mldd> operation) {
            Mldd function = make(operation);
            if (free.isEmpty()) {
                held.add(function);
                return held.size() - 1;
            }
            int place = free.popInt();
            held.set(place, function);
            return place;
        }

        @Override
        public int edge(Mldd function) {
            return hold(function::copy);
        }

        @Override
        public Mldd keep(int f) {
            return make(held.get(f)::copy);
        }

        @Override
        public int variable(int variable) {
            return hold(() -> manager.variable(variable));
        }

        @Override
        public int apply(BooleanOperator operator, int f, int g) {
            return hold(() -> held.get(f).apply(operator, held.get(g)));
        }

        @Override
        public int ite(int condition, int then, int otherwise) {
            return hold(() -> held.get(condition).ite(held.get(then), held.get(otherwise)));
        }

        @Override
        public int andAll(int[] operands) {
            return hold(() ->
                    manager.andAll(Arrays.stream(operands).mapToObj(held::get).toList()));
        }

        @Override
        public int topLevel(int f) {
            Mldd function = held.get(f);
            return function.isConstant()
                    ? Integer.MAX_VALUE
                    : manager.host.order().levelOf(function.topVariable());
        }

        @Override
        public void release(int f) {
            if (f > TRUE) {
                held.get(f).close();
                free.addInt(f);
            }
        }

        @Override
        public void close() {
            held.forEach(MlddAlgebra.this::close);
        }
    }
}
