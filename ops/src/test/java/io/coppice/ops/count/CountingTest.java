package io.coppice.ops.count;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coppice.engine.BareEngines;
import io.coppice.engine.Engine;
import io.coppice.engine.Stress;
import io.coppice.engine.Truth;
import io.coppice.ops.Client;
import io.coppice.ops.Client.Known;
import io.coppice.spi.data.Edges;
import io.coppice.spi.data.Reduction;
import java.math.BigInteger;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts of models, weights and nodes, in random orders, against truth tables and closed forms. */
class CountingTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 10})
    void modelsWeightsAndSupportMatchTruthTables(int variables) {
        Random random = new Random(variables);
        try (Engine engine = BareEngines.open(1, variables, Stress.sweepingAfter(0))) {
            for (int round = 0; round < 30; round++) {
                try (Client client = new Client(engine)) {
                    client.shuffleOrder(random);
                    Known f = client.build(Truth.random(variables, random));
                    client.assertRight(f);
                    client.assertRight(new Known(Edges.not(f.edge()), f.table().not()));
                    assertWeighs(client, f, random);
                    assertEquals(
                            Truth.model(f.table().support()),
                            client.call(a -> new NodeSet(a.context, f.edge()).support()));
                }
            }
        }
    }

    private static void assertWeighs(Client client, Known f, Random random) {
        int variables = f.table().variables();
        double[] ofFalse = random.doubles(variables, 0, 2).toArray();
        double[] ofTrue = random.doubles(variables, 0, 2).toArray();
        double sum = f.table().ones().stream()
                .mapToDouble(row -> IntStream.range(0, variables)
                        .mapToDouble(v -> Truth.bit(row, v) ? ofTrue[v] : ofFalse[v])
                        .reduce(1, (x, y) -> x * y))
                .sum();
        double found = client.call(a -> {
            try (ScratchDiagram diagram = ScratchDiagram.of(a.context, Reduction.PLAIN, f.edge())) {
                return WeightedCount.of(diagram.context(), diagram, ofFalse, ofTrue);
            }
        });
        assertEquals(sum, found, sum * 1e-13);
    }

    /** The numbers below a bound, with the top bit first, are as many as the bound. */
    @ParameterizedTest
    @ValueSource(ints = {30, 31, 32, 62, 63, 64, 65, 127, 128, 1100, 5000})
    void countsAreExactAtEveryWidth(int bits) {
        BigInteger bound = new BigInteger(bits, new Random(bits)).setBit(0);
        try (Engine engine = BareEngines.open(2, bits);
                Client client = new Client(engine)) {
            int below = client.hold(a -> {
                int edge = Edges.FALSE;
                for (int bit = 0; bit < bits; bit++) {
                    int level = bits - 1 - bit;
                    edge = bound.testBit(bit)
                            ? a.context.node(level, Edges.TRUE, edge)
                            : a.context.node(level, edge, Edges.FALSE);
                }
                return edge;
            });
            assertEquals(bound, client.models(below));
            assertEquals(BigInteger.TWO.pow(bits).subtract(bound), client.models(Edges.not(below)));
            assertEquals(bits, client.nodeCount(below, Edges.not(below)));
        }
    }
}
