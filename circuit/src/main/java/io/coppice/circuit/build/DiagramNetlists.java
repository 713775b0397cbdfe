package io.coppice.circuit.build;

import io.coppice.api.Bdd;
import io.coppice.api.Cube;
import io.coppice.api.NamedFunction;
import io.coppice.api.OrderPin;
import io.coppice.api.Scope;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Port;
import io.coppice.circuit.Shape;
import io.coppice.circuit.internal.Frame;
import io.coppice.circuit.internal.Gates;
import io.coppice.circuit.internal.InputIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayList;

/**
 * Turns functions of a builder's inputs back into a netlist, with those inputs under their own names and in their own
 * order. Safe for any number of threads.
 */
public final class DiagramNetlists {
    private static final int MISSING = -1;

    private final NetlistBuilder result;
    private final InputIndex inputs;

    private DiagramNetlists(DiagramBuilder builder, NetlistBuilder result) {
        this.result = result;
        this.inputs = new InputIndex(builder.variables(), builder.manager()::nameOf);
    }

    /**
     * Returns the builder's netlist with one multiplexer for each node of the shared diagram. Each function takes the
     * place of the combinational output with its name. Latches, constraints and don't-cares stay.
     */
    public static Netlist ofMultiplexers(DiagramBuilder builder, List<NamedFunction> outputs) {
        Frame frame = new Frame(builder.netlist());
        DiagramNetlists netlists = new DiagramNetlists(builder, frame.builder());
        Int2IntHashMap literals = new Int2IntHashMap(MISSING);
        literals.put(Scope.FALSE, Literals.FALSE);
        literals.put(Scope.TRUE, Literals.TRUE);
        List<Port> functions = new ArrayList<>();
        try (OrderPin pin = builder.manager().order().pinOrder();
                Scope scope = builder.manager().openScope()) {
            for (NamedFunction output : outputs) {
                int root = scope.edge(output.function());
                netlists.addNodesBelow(scope, root, literals);
                functions.add(new Port(output.name(), literals.get(root)));
            }
        }
        return frame.fill(functions).netlist();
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
                int literal =
                        Gates.decision(result, input(scope.topVariable(edge)), literals.get(high), literals.get(low));
                literals.put(path.popInt(), literal);
                literals.put(scope.not(edge), Literals.not(literal));
            }
        }
    }

    /**
     * Returns a two-level combinational netlist with an irredundant sum of products for each function, and for the
     * don't-cares of the output with its name. It can be very large.
     */
    public static Netlist ofCovers(DiagramBuilder builder, List<NamedFunction> outputs) {
        Netlist source = builder.netlist();
        NetlistBuilder view = new NetlistBuilder(source.name()).shape(Shape.SUM_OF_PRODUCTS);
        source.combinationalInputs().forEach(view::input);
        DiagramNetlists netlists = new DiagramNetlists(builder, view);
        int[] ports = Frame.portsNamed(
                source, outputs.stream().map(NamedFunction::name).toList());
        List<Bdd> dontCares = builder.withCheckpoints(Checkpoints.NONE)
                .build(IntStream.of(ports)
                        .map(port -> Frame.dontCareOf(source, port))
                        .toArray());
        try {
            Map<Cube, Integer> products = new HashMap<>();
            for (int i = 0; i < ports.length; i++) {
                NamedFunction output = outputs.get(i);
                view.output(
                        output.name(),
                        netlists.sum(output.function(), products),
                        netlists.sum(dontCares.get(i), products));
            }
        } finally {
            dontCares.forEach(Bdd::close);
        }
        return view.build();
    }

    private int sum(Bdd function, Map<Cube, Integer> products) {
        return result.or(function.irredundantCover(function).stream()
                .mapToInt(cube -> products.computeIfAbsent(cube, this::product))
                .toArray());
    }

    private int product(Cube cube) {
        int[] literals = new int[cube.size()];
        Arrays.setAll(literals, i -> cube.value(i) ? input(cube.variable(i)) : Literals.not(input(cube.variable(i))));
        return result.and(literals);
    }

    private int input(int variable) {
        return Frame.literalOfInput(inputs.of(variable));
    }
}
