package io.coppice.circuit.internal.format.blif;

import io.coppice.circuit.Latch;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.UniqueNames;
import io.coppice.circuit.internal.format.nets.Driver;
import io.coppice.circuit.internal.format.nets.Network;
import io.coppice.circuit.internal.format.nets.YosysCells;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.agrona.collections.IntArrayList;

/**
 * A {@code .subckt} line of BLIF, whose model may not have been read yet.
 *
 * @param ports the model's name for each connection
 * @param nets the parent's net for each
 * @param label what a {@code .cname} line calls it, or the empty text
 */
record BlifInstance(String model, int line, List<String> ports, IntArrayList nets, String label) {
    BlifInstance labelled(String name) {
        return new BlifInstance(model, line, ports, nets, name);
    }

    /** Adds this to a network as one of {@link YosysCells}. BLIF gives such a cell no initial value. */
    void addAsCell(Network parent) throws FormatException {
        Map<String, Integer> pins = new LinkedHashMap<>();
        for (int i = 0; i < ports.size(); i++) {
            if (pins.put(ports.get(i), nets.getInt(i)) != null) {
                throw parent.source.error(line, "port " + Text.quote(ports.get(i)) + " is connected twice");
            }
        }
        YosysCells.add(parent, model, pins, Latch.Initial.FREE, line);
    }

    /** Adds this to a network as an instance of a model. The places are those that its siblings have taken. */
    void addAsInstance(Network parent, BlifModel definition, UniqueNames places) throws FormatException {
        List<Network.Binding> bindings = new ArrayList<>();
        SortedMap<String, String> inputs = new TreeMap<>();
        SortedMap<String, String> outputs = new TreeMap<>();
        for (int i = 0; i < ports.size(); i++) {
            String port = ports.get(i);
            int formal = definition.network.find(port);
            boolean input = formal >= 0 && definition.network.driver(formal) == Driver.INPUT;
            if (!input && (formal < 0 || !definition.isOutput(formal))) {
                throw parent.source.error(line, "model " + Text.quote(model) + " has no port " + Text.quote(port));
            }
            if ((input ? inputs : outputs).put(port, parent.nameOf(nets.getInt(i))) != null && input) {
                throw parent.source.error(line, "input " + Text.quote(port) + " is connected twice");
            }
            bindings.add(new Network.Binding(formal, nets.getInt(i)));
        }
        // A net has one driver, so it tells the instance from all others. Without one, only its inputs can.
        Collection<String> landmarks = outputs.isEmpty()
                ? inputs.values()
                : List.of(outputs.firstEntry().getValue());
        String place = places.claim(label.isEmpty() ? model + "@" + String.join("@", landmarks) : label);
        String name = model + "_" + parent.instances.size();
        parent.instances.add(new Network.Instance(name, place, definition.network, line, bindings));
    }
}
