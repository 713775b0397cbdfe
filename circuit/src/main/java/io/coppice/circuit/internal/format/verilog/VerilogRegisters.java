package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.Clocking.Trigger;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.nets.Driver;
import io.coppice.circuit.internal.format.nets.Network;
import io.coppice.circuit.internal.format.verilog.VerilogStatement.Assignment;
import io.coppice.circuit.internal.format.verilog.VerilogStatement.Block;
import io.coppice.circuit.internal.format.verilog.VerilogStatement.Branch;
import io.coppice.circuit.internal.format.verilog.VerilogStatement.Conditional;
import io.coppice.circuit.internal.format.verilog.VerilogStatement.Update;
import io.coppice.circuit.internal.gates.Clocks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;

/** Infers the flip-flops, latches and logic of one {@code always} block, as synthesis does. */
final class VerilogRegisters {
    /** An edge of a literal, in a block's list of events. */
    record Edge(boolean rising, int literal) {
        /** Returns the literal that holds after the edge. */
        int active() {
            return rising ? literal : Literals.not(literal);
        }
    }

    /** What a block does to one net: the update, and the asynchronous clear and set that override it. */
    private record Register(int enable, int data, int clear, int set) {}

    private final VerilogGates gates;
    private final Network network;
    private final int implicitClock;

    VerilogRegisters(VerilogGates gates, int implicitClock) {
        this.gates = gates;
        this.network = gates.network();
        this.implicitClock = implicitClock;
    }

    /** The first conditions of the body test all the edges but one, which is that of the clock. */
    void addFlipFlops(List<Edge> edges, Conditional body) throws IOException {
        List<Edge> untested = new ArrayList<>(edges);
        List<Branch> resets = new ArrayList<>();
        for (int i = 0; i < edges.size() - 1; i++) {
            ReadLimits.checkInterrupt();
            int condition = i < body.branches().size()
                    ? withoutComparison(body.branches().get(i).condition())
                    : Clocking.NO_NET;
            int index = untested.stream().map(Edge::active).toList().lastIndexOf(condition);
            if (index < 0) {
                throw error("a block with several edges must start with an 'if' or 'else if' for each asynchronous"
                        + " set or reset, of the same polarity as its edge");
            }
            untested.remove(index);
            resets.add(new Branch(condition, body.branches().get(i).statement()));
        }
        Edge clock = untested.getFirst();
        Trigger trigger = clock.rising() ? Trigger.RISING : Trigger.FALLING;
        for (Map.Entry<Integer, Register> entry :
                registers(resets, body.after(resets.size())).entrySet()) {
            int net = entry.getKey();
            Register register = entry.getValue();
            add(net, gates.choice(register.enable(), register.data(), net), trigger, clock.literal(), register);
        }
    }

    /**
     * A net that the body assigns on every path is logic, and any other is a latch. In a chain without a last
     * {@code else}, the constants that come first are the latch's clear and set.
     */
    void addLatchesAndLogic(Conditional body) throws IOException {
        List<Branch> branches = body.branches();
        int resetCount = 0;
        while (body.otherwise().equals(Block.EMPTY)
                && resetCount < branches.size() - 1
                && branches.get(resetCount).statement() instanceof Assignment assignment
                && assignment.isConstant()) {
            resetCount++;
        }
        for (Map.Entry<Integer, Register> entry : registers(branches.subList(0, resetCount), body.after(resetCount))
                .entrySet()) {
            Register register = entry.getValue();
            if (register.enable() == Literals.TRUE && resetCount == 0) {
                network.drive(entry.getKey(), Driver.AND, gates.line(), register.data());
            } else {
                add(entry.getKey(), register.data(), Trigger.HIGH, register.enable(), register);
            }
        }
    }

    private SequencedMap<Integer, Register> registers(List<Branch> resets, Conditional rest) throws IOException {
        SequencedMap<Integer, Register> registers = new LinkedHashMap<>();
        rest.updates(gates)
                .forEach((net, update) -> registers.put(
                        net, new Register(update.enable(), update.data(), Literals.FALSE, Literals.FALSE)));
        for (Branch reset : resets.reversed()) {
            ReadLimits.checkInterrupt();
            Map<Integer, Update> updates = reset.statement().updates(gates);
            for (int net : updates.keySet()) {
                registers.putIfAbsent(net, new Register(Literals.FALSE, net, Literals.FALSE, Literals.FALSE));
            }
            for (Map.Entry<Integer, Register> entry : registers.entrySet()) {
                Update update = updates.get(entry.getKey());
                if (update != null && update.enable() != Literals.TRUE) {
                    throw error("the asynchronous set or reset of " + Text.quote(network.nameOf(entry.getKey()))
                            + " has a further condition, which is not supported");
                }
                entry.setValue(
                        update == null || update.data() == entry.getKey()
                                ? held(entry.getValue(), reset.condition())
                                : forced(entry.getValue(), reset.condition(), update.data()));
            }
        }
        return registers;
    }

    private Register held(Register register, int condition) throws FormatException {
        int free = Literals.not(condition);
        return new Register(
                gates.and(free, register.enable()),
                register.data(),
                gates.and(free, register.clear()),
                gates.and(free, register.set()));
    }

    /** A clear overrides a set, so it need not mask one. */
    private Register forced(Register register, int condition, int value) throws FormatException {
        int clear = gates.choice(condition, Literals.not(value), register.clear());
        int set = value == Literals.FALSE ? register.set() : gates.choice(condition, value, register.set());
        return new Register(register.enable(), register.data(), clear, set);
    }

    private void add(int net, int data, Trigger trigger, int clock, Register register) throws FormatException {
        Clocking clocking;
        if ((clock & ~1) == implicitClock) {
            Trigger onClock = Literals.isInverted(clock) ? Clocks.opposite(trigger) : trigger;
            clocking = new Clocking(onClock, Clocking.NO_NET, "", register.clear(), register.set());
        } else {
            clocking = new Clocking(trigger, clock, "", register.clear(), register.set());
        }
        network.clockedLatch(net, data, Latch.Initial.FREE, clocking, gates.line());
    }

    /** Returns the net, or its complement, that a condition such as {@code reset == 1'b0} tests. */
    private int withoutComparison(int condition) {
        if (network.driver(condition) != Driver.XOR
                || network.operandCount(condition) != 2
                || !network.nameOf(condition).isEmpty()) {
            return condition;
        }
        int left = network.operand(condition, 0);
        int right = network.operand(condition, 1);
        return Math.min(left, right) <= Literals.TRUE ? left ^ right ^ (condition & 1) : condition;
    }

    private FormatException error(String cause) {
        return network.source.error(gates.line(), cause);
    }
}
