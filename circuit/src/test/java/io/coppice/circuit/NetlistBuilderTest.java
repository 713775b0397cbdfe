package io.coppice.circuit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.coppice.circuit.internal.gates.Simulator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NetlistBuilderTest {
    private final NetlistBuilder builder = new NetlistBuilder("test");

    @Test
    void gatesAreKeptAsGiven() {
        int a = builder.input("a");
        int b = builder.input("b");
        int or = builder.or(b, Literals.not(a), b);
        builder.or(b, Literals.not(a), b);
        Netlist netlist = builder.output("y", or).build();

        assertEquals(5, netlist.signalCount());
        assertEquals(Literals.not(Literals.of(3)), or);
        assertEquals(GateKind.AND, netlist.kind(3));
        assertArrayEquals(
                new int[] {Literals.not(b), a, Literals.not(b)},
                IntStream.range(0, 3).map(i -> netlist.fanin(3, i)).toArray());
        assertThrows(IndexOutOfBoundsException.class, () -> netlist.fanin(3, 3));
    }

    @Test
    void fewerThanTwoOperandsMakeNoGate() {
        int a = builder.input("a");
        assertEquals(List.of(a, a, a), List.of(builder.and(a), builder.or(a), builder.xor(a)));
        assertEquals(
                List.of(Literals.TRUE, Literals.FALSE, Literals.FALSE),
                List.of(builder.and(), builder.or(), builder.xor()));
        assertEquals(2, builder.build().signalCount());
    }

    @Test
    void signalsAddedOutOfOrderAreRenumbered() {
        int q = builder.latch("q", Latch.Initial.ONE);
        int a = builder.input("a");
        int parity = builder.xor(q, a);
        int b = builder.input("b");
        int choice = builder.mux(b, parity, Literals.not(a));
        Netlist netlist = builder.next(q, choice)
                .output("q.next", parity, b)
                .badState("bad", q)
                .justice("live", a)
                .build();

        assertEquals(List.of("a", "b", "q"), netlist.combinationalInputs());
        assertEquals(
                List.of(new Port("q.next", 8), new Port("bad", 6), new Port("q.next_", 10)),
                netlist.combinationalOutputs());
        assertEquals(4, netlist.dontCare(0));
        assertEquals(List.of(new Justice("live", List.of(2))), netlist.justice());
        long[] words = new Simulator(netlist).simulate(0xAA, 0xCC, 0xF0);
        assertArrayEquals(new long[] {0x5A, 0xF0, (0xCC & 0x5A) | (~0xCC & ~0xAA)}, words);
    }

    @Test
    void misuseIsRefusedAndLeavesTheBuilderWhole() {
        int a = builder.input("a");
        assertThrows(IllegalArgumentException.class, () -> builder.latch("a", Latch.Initial.ZERO));
        assertThrows(IllegalArgumentException.class, () -> builder.and(a, 4));
        assertThrows(IllegalArgumentException.class, () -> builder.output("y", -1));
        assertThrows(IllegalArgumentException.class, () -> builder.next(a, a));
        int q = builder.latch("q", Latch.Initial.ZERO);
        assertThrows(IllegalStateException.class, builder::build);

        Netlist netlist = builder.next(q, builder.and(a, q)).build();
        assertEquals("test: 1 inputs, 0 outputs, 1 latches, 1 gates", netlist.toString());
        assertEquals(2, netlist.faninCount(3));
        assertThrows(IllegalArgumentException.class, () -> new Simulator(netlist).simulate(0));
    }

    @Test
    void aTwoLevelShapeRefusesAMultiplexer() {
        builder.output("y", builder.mux(builder.input("s"), builder.input("a"), builder.input("b")));
        assertThrows(IllegalStateException.class, builder.shape(Shape.CLAUSES)::build);
        assertThrows(IllegalStateException.class, builder.shape(Shape.SUM_OF_PRODUCTS)::build);
        assertEquals(GateKind.MUX, builder.shape(Shape.GATES).build().kind(4));
    }
}
