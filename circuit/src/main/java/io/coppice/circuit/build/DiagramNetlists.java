package io.coppice.circuit.build;

import io.coppice.api.Cube;
import io.coppice.api.NamedFunction;
import io.coppice.api.OrderPin;
import io.coppice.api.Scope;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Shape;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayList;

/**
 * Turns functions of a builder's inputs back into a combinational netlist, with those inputs under their own names and
 * in their own order. Safe for any number of threads.
 */
public final class DiagramNetlists {
    private static final int MISSING = -1;

    private final NetlistBuilder result;
    private final Int2IntHashMap inputOfVariable = new Int2IntHashMap(MISSING);

    private DiagramNetlists(DiagramBuilder builder) {
        result = new NetlistBuilder(builder.netlist().name());
        int[] variables = builder.variables();
        for (int i = 0; i < variables.length; i++) {
            inputOfVariable.put(
                    variables[i],
                    result.input(builder.netlist().combinationalInputs().get(i)));
        }
    }

    /** Returns a netlist with one multiplexer for each node of the shared diagram. */
    public static Netlist ofMultiplexers(DiagramBuilder builder, List<NamedFunction> outputs) {
        DiagramNetlists netlists = new DiagramNetlists(builder);
        Int2IntHashMap literals = new Int2IntHashMap(MISSING);
        literals.put(Scope.FALSE, Literals.FALSE);
        literals.put(Scope.TRUE, Literals.TRUE);
        try (OrderPin _ = builder.manager().order().pinOrder();
                Scope scope = builder.manager().openScope()) {
            for (NamedFunction output : outputs) {
                int root = scope.edge(output.function());
                netlists.addNodesBelow(scope, root, literals);
                netlists.result.output(output.name(), literals.get(root));
            }
        }
        return netlists.result.build();
    }

    private void addNodesBelow(Scope scope, int root, Int2IntHashMap literals) {
        IntArrayList path = new IntArrayList();
        if (!literals.containsKey(root)) {
            path.addInt(root);
        }
        while (!path.isEmpty()) {
            int edge = path.getInt(path.size() - 1);
            int low = scope.low(edge);
            int high = scope.high(edge);
            if (!literals.containsKey(low) || !literals.containsKey(high)) {
                path.addInt(literals.containsKey(low) ? high : low);
            } else {
                int literal = result.mux(input(scope.topVariable(edge)), literals.get(high), literals.get(low));
                literals.put(path.popInt(), literal);
                literals.put(scope.not(edge), Literals.not(literal));
            }
        }
    }

    /** Returns a two-level netlist with an irredundant sum of products for each function. It can be very large. */
    public static Netlist ofCovers(DiagramBuilder builder, List<NamedFunction> outputs) {
        DiagramNetlists netlists = new DiagramNetlists(builder);
        Map<Cube, Integer> products = new HashMap<>();
        for (NamedFunction output : outputs) {
            int[] terms = output.function().irredundantCover(output.function()).stream()
                    .mapToInt(cube -> products.computeIfAbsent(cube, netlists::product))
                    .toArray();
            netlists.result.output(output.name(), netlists.result.or(terms));
        }
        return netlists.result.shape(Shape.SUM_OF_PRODUCTS).build();
    }

    private int product(Cube cube) {
        int[] literals = new int[cube.size()];
        Arrays.setAll(literals, i -> cube.value(i) ? input(cube.variable(i)) : Literals.not(input(cube.variable(i))));
        return result.and(literals);
    }

    private int input(int variable) {
        int literal = inputOfVariable.get(variable);
        if (literal == MISSING) {
            throw new IllegalArgumentException("a function depends on variable " + variable + ", which is no input");
        }
        return literal;
    }
}
