package io.coppice.circuit.internal.format.nets;

import io.coppice.circuit.Literals;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.nets.Network.Binding;
import io.coppice.circuit.internal.format.nets.Network.Instance;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** Flattens a hierarchy, by copying the nets and gates of every instance into the top network. */
public final class Hierarchy {
    /** The flattened size and latches of a model, and the levels of instances below it. */
    private record Extent(long size, long latches, int depth) {}

    private static final Extent IN_PROGRESS = new Extent(0, 0, 0);

    private final Network top;
    private final IdentityHashMap<Network, Extent> extents = new IdentityHashMap<>();

    private Hierarchy(Network top) {
        this.top = top;
    }

    /** Returns the models that no other one uses, given the names of those that each has instances of. */
    public static <M> SequencedMap<String, M> unused(Map<String, M> models, Function<M, Stream<String>> uses) {
        SequencedMap<String, M> unused = new LinkedHashMap<>(models);
        models.forEach((name, model) ->
                uses.apply(model).filter(used -> !used.equals(name)).forEach(unused::remove));
        return unused;
    }

    /** Flattens {@code top} in place. A hierarchy past the limits is refused before anything is copied. */
    public static void flatten(Network top) throws IOException {
        Hierarchy hierarchy = new Hierarchy(top);
        hierarchy.measure(top, 0);
        for (Instance instance : top.instances) {
            hierarchy.copy(instance, top.copies.getFirst());
        }
        top.instances.clear();
    }

    private Extent measure(Network model, int level) throws FormatException {
        extents.put(model, IN_PROGRESS);
        long size = model.size();
        long latches = model.latches.size();
        int depth = 0;
        for (Instance instance : model.instances) {
            Extent extent = extents.get(instance.model());
            if (IN_PROGRESS.equals(extent)) {
                throw model.source.error(
                        instance.line(), "model " + Text.quote(instance.model().name) + " contains itself");
            }
            if (extent == null && level < ReadLimits.HIERARCHY) {
                extent = measure(instance.model(), level + 1);
            }
            if (extent == null || level + 1 + extent.depth() > ReadLimits.HIERARCHY) {
                throw model.source.error(
                        instance.line(), "the hierarchy is past the limit of " + ReadLimits.HIERARCHY + " levels");
            }
            depth = Math.max(depth, 1 + extent.depth());
            size += extent.size() + instance.bindings().size();
            if (size > ReadLimits.SIZE) {
                throw model.source.error(instance.line(), "when flattened, " + ReadLimits.tooLarge());
            }
            latches += extent.latches();
            if (latches > ReadLimits.PORTS) {
                throw model.source.error(instance.line(), "when flattened, " + ReadLimits.tooMany("latches"));
            }
        }
        Extent extent = new Extent(size, latches, depth);
        extents.put(model, extent);
        return extent;
    }

    private void copy(Instance instance, Network.Copy parent) throws IOException {
        ReadLimits.checkInterrupt();
        Network model = instance.model();
        int offset = top.netCount() - 1;
        Network.Copy copy = new Network.Copy(model, instance.name(), instance.place(), offset, parent);
        top.copies.add(copy);
        IntUnaryOperator shifted = literal -> shift(literal, offset);
        for (int number = 1; number < model.netCount(); number++) {
            top.fresh("", model.line(Literals.of(number)));
        }
        for (int i = 0; i < model.gates.size(); i++) {
            int net = model.gates.getInt(i);
            top.drive(shift(net, offset), model.driver(net), model.line(net), model.operands(net, shifted));
        }
        for (Network.State latch : model.latches) {
            top.latch(latch.mapLiterals(shifted), model.line(latch.net()));
        }
        for (Binding binding : instance.bindings()) {
            int formal = shift(binding.formal(), offset);
            int actual = shift(binding.actual(), parent.offset());
            if (model.driver(binding.formal()) == Driver.INPUT) {
                top.drive(formal, Driver.AND, model.line(binding.formal()), actual);
            } else {
                top.drive(actual, Driver.AND, instance.line(), formal);
            }
        }
        for (Instance inner : model.instances) {
            copy(inner, copy);
        }
    }

    private static int shift(int literal, int offset) {
        return Literals.signal(literal) == 0 ? literal : literal + Literals.of(offset);
    }
}
