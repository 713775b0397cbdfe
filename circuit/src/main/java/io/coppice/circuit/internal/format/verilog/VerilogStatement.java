package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.format.ReadLimits;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import org.agrona.collections.IntHashSet;

/** A statement of a Verilog process, whose expressions are literals of a network. */
sealed interface VerilogStatement {
    /** A variable takes {@code data} where {@code enable} holds, and keeps its value elsewhere. */
    record Update(int enable, int data) {}

    /** Returns what the statement does to each net that it may assign. The caller may change the map. */
    SequencedMap<Integer, Update> updates(VerilogGates gates) throws IOException;

    /** Adds the nets that the statement may assign to a set, or returns false if a sequence in it repeats one. */
    boolean assignsOnce(IntHashSet nets);

    /** An assignment, bit by bit. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Assignment(int[] targets, int[] values) implements VerilogStatement {
        boolean isConstant() {
            return Arrays.stream(values).allMatch(value -> value <= Literals.TRUE);
        }

        @Override
        public boolean assignsOnce(IntHashSet nets) {
            Arrays.stream(targets).forEach(nets::add);
            return true;
        }

        @Override
        public SequencedMap<Integer, Update> updates(VerilogGates gates) {
            SequencedMap<Integer, Update> updates = new LinkedHashMap<>();
            for (int i = 0; i < targets.length; i++) {
                updates.put(targets[i], new Update(Literals.TRUE, values[i]));
            }
            return updates;
        }
    }

    /** Statements in sequence: the last that assigns a net decides. */
    record Block(List<VerilogStatement> statements) implements VerilogStatement {
        static final Block EMPTY = new Block(List.of());

        @Override
        public boolean assignsOnce(IntHashSet nets) {
            IntHashSet all = new IntHashSet();
            for (VerilogStatement statement : statements) {
                IntHashSet own = new IntHashSet();
                if (!statement.assignsOnce(own) || !own.stream().allMatch(all::add)) {
                    return false;
                }
            }
            nets.addAll(all);
            return true;
        }

        @Override
        public SequencedMap<Integer, Update> updates(VerilogGates gates) throws IOException {
            SequencedMap<Integer, Update> updates = new LinkedHashMap<>();
            for (VerilogStatement statement : statements) {
                ReadLimits.checkInterrupt();
                for (Map.Entry<Integer, Update> entry : statement.updates(gates).entrySet()) {
                    Update later = entry.getValue();
                    Update earlier = updates.getOrDefault(entry.getKey(), new Update(Literals.FALSE, later.data()));
                    int enable = gates.or(later.enable(), earlier.enable());
                    int data = gates.choice(later.enable(), later.data(), earlier.data());
                    updates.put(entry.getKey(), new Update(enable, data));
                }
            }
            return updates;
        }
    }

    /** One {@code if} of a chain, without its {@code else}. */
    record Branch(int condition, VerilogStatement statement) {}

    /** A chain of {@code if} and {@code else if}, which may have no links, and its last {@code else}. */
    record Conditional(List<Branch> branches, VerilogStatement otherwise) implements VerilogStatement {
        static Conditional of(VerilogStatement statement) {
            return statement instanceof Conditional conditional ? conditional : new Conditional(List.of(), statement);
        }

        /** Returns what runs if none of the first {@code count} conditions holds. */
        Conditional after(int count) {
            return new Conditional(branches.subList(count, branches.size()), otherwise);
        }

        @Override
        public boolean assignsOnce(IntHashSet nets) {
            return branches.stream().allMatch(branch -> branch.statement().assignsOnce(nets))
                    && otherwise.assignsOnce(nets);
        }

        @Override
        public SequencedMap<Integer, Update> updates(VerilogGates gates) throws IOException {
            SequencedMap<Integer, Update> rest = otherwise.updates(gates);
            for (Branch branch : branches.reversed()) {
                ReadLimits.checkInterrupt();
                SequencedMap<Integer, Update> updates = branch.statement().updates(gates);
                rest.forEach((net, update) -> updates.putIfAbsent(net, new Update(Literals.FALSE, update.data())));
                for (Map.Entry<Integer, Update> entry : updates.entrySet()) {
                    Update then = entry.getValue();
                    Update other = rest.getOrDefault(entry.getKey(), new Update(Literals.FALSE, then.data()));
                    entry.setValue(new Update(
                            gates.choice(branch.condition(), then.enable(), other.enable()),
                            gates.choice(branch.condition(), then.data(), other.data())));
                }
                rest = updates;
            }
            return rest;
        }
    }
}
