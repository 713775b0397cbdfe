package io.coppice.mldd;

import io.coppice.api.BooleanOperator;
import io.coppice.circuit.internal.Algebra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.agrona.collections.IntArrayList;

/** Lets the scheduler of netlists build in MLDDs. */
record MlddAlgebra(MlddManager manager) implements Algebra<Mldd> {
    @Override
    public int threads() {
        return manager.threads();
    }

    @Override
    public Workspace<Mldd> open() {
        return new Handles(manager);
    }

    @Override
    public void close(Mldd function) {
        function.close();
    }

    /** A table of handles, whose places are used again once they are released. */
    private static final class Handles implements Workspace<Mldd> {
        private final MlddManager manager;
        private final List<Mldd> held = new ArrayList<>();
        private final IntArrayList free = new IntArrayList();

        Handles(MlddManager manager) {
            this.manager = manager;
            held.add(manager.constant(false));
            held.add(manager.constant(true));
        }

        private int hold(Mldd function) {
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
            return hold(function.copy());
        }

        @Override
        public Mldd keep(int f) {
            return held.get(f).copy();
        }

        @Override
        public int variable(int variable) {
            return hold(manager.variable(variable));
        }

        @Override
        public int apply(BooleanOperator operator, int f, int g) {
            return hold(held.get(f).apply(operator, held.get(g)));
        }

        @Override
        public int ite(int condition, int then, int otherwise) {
            return hold(held.get(condition).ite(held.get(then), held.get(otherwise)));
        }

        @Override
        public int andAll(int[] operands) {
            return hold(
                    manager.andAll(Arrays.stream(operands).mapToObj(held::get).toList()));
        }

        @Override
        public int topLevel(int f) {
            Mldd function = held.get(f);
            return function.isTrue() || function.isFalse()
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
        public void checkLimits() {
            manager.checkLimits();
        }

        @Override
        public void close() {
            held.forEach(Mldd::close);
        }
    }
}
