package io.coppice.circuit.internal.build;

import io.coppice.api.Bdd;
import io.coppice.api.Cube;
import io.coppice.api.NamedFunction;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Shape;
import io.coppice.circuit.build.Checkpoints;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.internal.gates.Frame;
import io.coppice.circuit.internal.gates.InputIndex;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Turns functions of a builder's inputs back into a netlist, with those inputs under their own names and in their own
 * order. Safe for any number of threads.
 */
public final class DiagramNetlists {
    private final NetlistBuilder result;
    private final InputIndex inputs;

    private DiagramNetlists(DiagramBuilder builder, NetlistBuilder result) {
        this.result = result;
        this.inputs = new InputIndex(builder.variables(), builder.manager()::nameOf);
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
