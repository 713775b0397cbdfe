package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.Literals;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.nets.Driver;
import io.coppice.circuit.internal.format.nets.Network;

/** Makes the gates of a process or a look-up table, leaving out those that a constant decides. */
record VerilogGates(Network network, int line) {
    int and(int a, int b) throws FormatException {
        return choice(a, b, Literals.FALSE);
    }

    int or(int a, int b) throws FormatException {
        return choice(a, Literals.TRUE, b);
    }

    int choice(int condition, int then, int otherwise) throws FormatException {
        if (then == otherwise || condition == Literals.TRUE) {
            return then;
        }
        if (condition == Literals.FALSE) {
            return otherwise;
        }
        if (then <= Literals.TRUE && otherwise <= Literals.TRUE) {
            return then == Literals.TRUE ? condition : Literals.not(condition);
        }
        if (then <= Literals.TRUE) {
            return choice(Literals.not(condition), otherwise, then);
        }
        return switch (otherwise) {
            case Literals.FALSE -> network.gate(Driver.AND, line, condition, then);
            case Literals.TRUE -> network.gate(Driver.OR, line, Literals.not(condition), then);
            default -> network.gate(Driver.MUX, line, condition, then, otherwise);
        };
    }
}
