package io.coppice.circuit;

import java.util.List;
import java.util.Objects;

/**
 * A named function of a netlist: an output, a bad state or a constraint.
 *
 * @param name any text; ports may share a name
 * @param literal the literal that carries the function
 */
public record Port(String name, int literal) {
    /** Refuses a null name. */
    public Port {
        Objects.requireNonNull(name, "name");
    }

    /** Returns the names of some ports, in their order. */
    public static List<String> names(List<Port> ports) {
        return ports.stream().map(Port::name).toList();
    }
}
