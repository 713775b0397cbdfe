package io.coppice.circuit.internal.build;

import io.coppice.api.Bdd;
import io.coppice.api.Cube;
import io.coppice.api.NamedFunction;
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
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Turns functions of a builder's inputs back into a netlist, with those inputs under their own names and in their own
 * order. Safe for any number of threads.
 */
public final class DiagramNetlists {
    private DiagramNetlists() {}

    /**
     * Returns a two-level combinational netlist with an irredundant sum of products for each function, and for the
     * don't-cares of the output with its name. It can be very large.
     */
    public static Netlist ofCovers(DiagramBuilder builder, List<NamedFunction> outputs) {
        Netlist source = builder.netlist();
        NetlistBuilder view = new NetlistBuilder(source.name()).shape(Shape.SUM_OF_PRODUCTS);
        source.combinationalInputs().forEach(view::input);
        InputIndex inputs = new InputIndex(builder.variables(), builder.manager()::nameOf);
        Map<Cube, Integer> products = new HashMap<>();
        ToIntFunction<Bdd> sum = function -> view.or(function.irredundantCover(function).stream()
                .mapToInt(cube -> products.computeIfAbsent(cube, unused -> view.and(literalsOf(cube, inputs))))
                .toArray());
        int[] ports = Frame.portsNamed(
                source, outputs.stream().map(NamedFunction::name).toList());
        List<Bdd> dontCares = builder.withCheckpoints(Checkpoints.NONE)
                .build(IntStream.of(ports)
                        .map(port -> Frame.dontCareOf(source, port))
                        .toArray());
        try {
            for (int i = 0; i < ports.length; i++) {
                NamedFunction output = outputs.get(i);
                view.output(output.name(), sum.applyAsInt(output.function()), sum.applyAsInt(dontCares.get(i)));
            }
        } finally {
            dontCares.forEach(Bdd::close);
        }
        return view.build();
    }

    private static int[] literalsOf(Cube cube, InputIndex inputs) {
        int[] literals = new int[cube.size()];
        Arrays.setAll(literals, i -> Frame.literalOfInput(inputs.of(cube.variable(i))) ^ (cube.value(i) ? 0 : 1));
        return literals;
    }
}
