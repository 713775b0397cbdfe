package io.coppice.circuit;

import io.coppice.circuit.internal.gates.GateGraph;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable network of gates and latches, safe to share between threads.
 *
 * <p>Signals are numbered in topological order: 0 is the constant false, then come the inputs, the outputs of the
 * latches, and the gates, each after all its fan-ins. Fan-ins and ports are {@linkplain Literals literals}. A netlist
 * comes from a {@link NetlistBuilder} or from {@link io.coppice.circuit.format.NetlistFiles}.
 */
public final class Netlist {
    private final String name;
    private final Shape shape;
    private final GateGraph signals;
    private final Boundary boundary;
    private final Notes notes;
    private final ToIntFunction<String> nets;
    private final List<String> combinationalInputs;
    private final List<Port> combinationalOutputs;

    /** Everything that has a name, in immutable lists. There is one don't-care literal for each output. */
    record Boundary(
            List<String> inputs,
            List<Latch> latches,
            List<Port> outputs,
            List<Integer> dontCares,
            List<Port> badStates,
            List<Port> constraints,
            List<Justice> justice,
            List<Port> fairness) {}

    /** What a file says beside its logic, in collections that never change. The origins list the names that were made up. */
    record Notes(
            Map<String, NameOrigin> inputOrigins,
            Set<String> unnamedOutputs,
            @Nullable List<Integer> projection,
            Map<Integer, BigDecimal> weights) {}

    Netlist(String name, Shape shape, GateGraph signals, Boundary boundary, Notes notes, ToIntFunction<String> nets) {
        this.notes = notes;
        this.nets = nets;
        this.name = name;
        this.shape = shape;
        this.signals = signals;
        this.boundary = boundary;

        List<String> sources = new ArrayList<>(boundary.inputs());
        List<Port> sinks = new ArrayList<>(boundary.outputs());
        sinks.addAll(boundary.badStates());
        if (!boundary.latches().isEmpty()) {
            Set<String> taken = new HashSet<>();
            for (Port sink : sinks) {
                taken.add(sink.name());
            }
            for (Latch latch : boundary.latches()) {
                String next = latch.name().concat(".next");
                while (!taken.add(next)) {
                    next = next.concat("_");
                }
                sources.add(latch.name());
                sinks.add(new Port(next, latch.next()));
            }
        }
        combinationalInputs = List.copyOf(sources);
        combinationalOutputs = List.copyOf(sinks);
    }

    /** Returns the name of the model or module, or else of the file without its ending. */
    public String name() {
        return name;
    }

    /** Returns the kind of description that this netlist came from. */
    public Shape shape() {
        return shape;
    }

    /** Returns the number of signals: the constant, the inputs, the latches and the gates. */
    public int signalCount() {
        return signals.signalCount();
    }

    /** Returns what drives {@code signal}. */
    public GateKind kind(int signal) {
        return signals.kind(signal);
    }

    /** Returns the number of fan-ins of {@code signal}, which is 0 unless it is a gate. */
    public int faninCount(int signal) {
        return signals.faninCount(signal);
    }

    /** Returns the literal at pin {@code index} of a gate. Its signal is smaller than {@code signal}. */
    public int fanin(int signal, int index) {
        return signals.fanin(signal, index);
    }

    /** Returns the number of primary inputs. Input {@code i} is signal {@code 1 + i}. */
    public int inputCount() {
        return boundary.inputs().size();
    }

    /** Returns the names of the primary inputs, in their declared order. */
    public List<String> inputNames() {
        return boundary.inputs();
    }

    /** Returns the latches. The output of latch {@code i} is signal {@code 1 + inputCount() + i}. */
    public List<Latch> latches() {
        return boundary.latches();
    }

    /** Returns the primary outputs in their declared order, repeats kept. */
    public List<Port> outputs() {
        return boundary.outputs();
    }

    /**
     * Returns the literal that holds where the value of an output does not matter, or {@link Literals#FALSE}. It may
     * overlap the output's ON-set, and never changes the output's function.
     *
     * @param outputIndex an index into {@link #outputs()}
     */
    public int dontCare(int outputIndex) {
        return boundary.dontCares().get(outputIndex);
    }

    /** Returns the safety properties: each fails in a state where its literal holds. */
    public List<Port> badStates() {
        return boundary.badStates();
    }

    /** Returns the invariant constraints: a run counts only while all of them hold. */
    public List<Port> constraints() {
        return boundary.constraints();
    }

    /** Returns the liveness properties. */
    public List<Justice> justice() {
        return boundary.justice();
    }

    /** Returns the fairness constraints: an infinite run counts only if each holds infinitely often. */
    public List<Port> fairness() {
        return boundary.fairness();
    }

    /** Returns whether there is a liveness property or a fairness constraint. */
    public boolean hasLiveness() {
        return !justice().isEmpty() || !fairness().isEmpty();
    }

    /** Returns the indexes of the combinational inputs that counts and samples are over, ascending, if not all are. */
    public Optional<List<Integer>> projection() {
        return Optional.ofNullable(notes.projection());
    }

    /** Returns the weights that literals of the combinational inputs have in a weighted count. Others weigh 1, and
     * the weights of inputs outside the projection play no part. */
    public Map<Integer, BigDecimal> weights() {
        return notes.weights();
    }

    /** Returns where the name of an input or a latch comes from. */
    public NameOrigin originOfInput(String inputName) {
        return notes.inputOrigins().getOrDefault(inputName, NameOrigin.GIVEN);
    }

    /** Returns whether an output or a bad state has no name of its own, and is called after its position. */
    public boolean isUnnamedOutput(String outputName) {
        return notes.unnamedOutputs().contains(outputName);
    }

    /** Returns the names of the inputs, then of the latches, all different. Entry {@code i} is signal {@code 1 + i}. */
    public List<String> combinationalInputs() {
        return combinationalInputs;
    }

    /**
     * Returns the outputs, then the bad states, then the next-state functions. That of latch {@code q} is named
     * {@code q.next}, with underscores appended while an earlier port has that name.
     */
    public List<Port> combinationalOutputs() {
        return combinationalOutputs;
    }

    /**
     * Returns the literal of the input, latch, output or inner net with a name. Inner nets are those of the top model of a
     * bench, BLIF or Verilog file, and the products {@code row 0}, {@code row 1} and so on of a PLA.
     */
    public OptionalInt findNet(String netName) {
        int input = combinationalInputs.indexOf(netName);
        int literal = input >= 0 ? Literals.of(1 + input) : nets.applyAsInt(netName);
        return literal >= 0
                ? OptionalInt.of(literal)
                : combinationalOutputs.stream()
                        .filter(port -> port.name().equals(netName))
                        .mapToInt(Port::literal)
                        .findFirst();
    }

    @Override
    public String toString() {
        return name + ": " + inputCount() + " inputs, " + outputs().size() + " outputs, "
                + latches().size() + " latches, " + (signalCount() - 1 - combinationalInputs.size()) + " gates";
    }
}
