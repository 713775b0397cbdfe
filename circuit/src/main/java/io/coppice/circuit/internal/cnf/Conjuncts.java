package io.coppice.circuit.internal.cnf;

import io.coppice.circuit.GateKind;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Shape;
import io.coppice.circuit.internal.build.Groups;
import io.coppice.circuit.internal.cnf.Constraint.Kind;
import io.coppice.circuit.internal.gates.Gates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A formula as a conjunction of constraints on the variables from 1 up, which are the signals of a netlist's inputs. Immutable. */
public final class Conjuncts {
    public final int variables;
    public final List<Constraint> constraints;

    /** How many conjuncts the formula had as it was given. */
    public final int clauses;

    Conjuncts(int variables, Collection<Constraint> constraints, int clauses) {
        this.variables = variables;
        this.constraints = List.copyOf(constraints);
        this.clauses = clauses;
    }

    /** The formula of a literal, if the netlist has the shape of clauses and the literal is a conjunction of clauses and parities. */
    public static Optional<Conjuncts> of(Netlist netlist, int literal) {
        if (netlist.shape() != Shape.CLAUSES) {
            return Optional.empty();
        }
        int signal = Literals.signal(literal);
        boolean isConjunction = !Literals.isInverted(literal) && netlist.kind(signal) == GateKind.AND;
        int[] conjuncts = isConjunction ? Gates.pinsOf(netlist, signal) : new int[] {literal};
        int variables = netlist.combinationalInputs().size();
        Set<Constraint> constraints = new LinkedHashSet<>();
        for (int conjunct : conjuncts) {
            int gate = Literals.signal(conjunct);
            int[] pins = Gates.pinsOf(netlist, gate);
            for (int pin : pins) {
                if (Literals.signal(pin) > variables) {
                    return Optional.empty();
                }
            }
            if (pins.length == 0) {
                addClause(constraints, conjunct);
            } else if (netlist.kind(gate) == GateKind.XOR) {
                addParity(constraints, !Literals.isInverted(conjunct), pins);
            } else if (netlist.kind(gate) == GateKind.AND && Literals.isInverted(conjunct)) {
                for (int i = 0; i < pins.length; i++) {
                    pins[i] = Literals.not(pins[i]);
                }
                addClause(constraints, pins);
            } else {
                return Optional.empty();
            }
        }
        return Optional.of(new Conjuncts(variables, constraints, conjuncts.length));
    }

    /** The formula in which some more literals have to hold. */
    public Conjuncts and(int... units) {
        List<Constraint> more = new ArrayList<>(constraints);
        IntStream.of(units).forEach(unit -> addClause(more, unit));
        return new Conjuncts(variables, more, clauses);
    }

    /** Takes over an array that may have constants and repeats. An empty clause stands for false. */
    static void addClause(Collection<Constraint> constraints, int... literals) {
        Arrays.sort(literals);
        int count = 0;
        for (int literal : literals) {
            int last = count == 0 ? Literals.FALSE : literals[count - 1];
            if (literal == Literals.TRUE || literal == Literals.not(last)) {
                return;
            }
            if (literal != last) {
                literals[count++] = literal;
            }
        }
        constraints.add(new Constraint(Kind.ANY, Arrays.copyOf(literals, count)));
    }

    /** As {@link #addClause}, for an odd or an even number of true literals. Only the first literal is left inverted, if any. */
    static void addParity(Collection<Constraint> constraints, boolean odd, int... literals) {
        Arrays.sort(literals);
        int inversion = odd ? 0 : 1;
        int count = 0;
        for (int literal : literals) {
            inversion ^= literal & 1;
            if (count > 0 && literals[count - 1] == (literal & ~1)) {
                count--;
            } else if (Literals.signal(literal) != 0) {
                literals[count++] = literal & ~1;
            }
        }
        if (count < 2) {
            addClause(constraints, (count == 0 ? Literals.FALSE : literals[0]) ^ inversion);
        } else {
            literals[0] ^= inversion;
            constraints.add(new Constraint(Kind.ODD, Arrays.copyOf(literals, count)));
        }
    }

    /** By variable, each constraint that has it, as twice its index, plus 1 where the variable is inverted. */
    public Groups occurrences() {
        return new Groups(1 + variables, sink -> {
            for (int index = 0; index < constraints.size(); index++) {
                for (int literal : constraints.get(index).literals()) {
                    sink.add(Literals.signal(literal), index << 1 | (literal & 1));
                }
            }
        });
    }
}
