package io.coppice.circuit.format;

import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.agrona.collections.IntArrayList;

/** Reads the directives of one BLIF model into a network. */
final class BlifModel {
    /** Sets the nets of the don't-care network apart. No other name holds a blank. */
    private static final String DONT_CARE_SCOPE = ".exdc ";

    /** A {@code .subckt} line, whose model may not have been read yet. */
    private record Call(String model, int line, List<String> formals, IntArrayList actuals) {}

    final Network network;

    private final List<Call> calls = new ArrayList<>();
    private final BitSet outputNets = new BitSet();
    private final BitSet readNets = new BitSet();
    private final IntArrayList cube = new IntArrayList();
    private final IntArrayList cubes = new IntArrayList();
    private boolean declaresPorts;
    private boolean inDontCares;
    private int stateTableLine;

    BlifModel(Network network) {
        this.network = network;
    }

    /** Reads the current directive, with the rows that belong to it. */
    void directive(List<String> words, BlifLines lines) throws IOException {
        int line = lines.line();
        switch (words.get(0)) {
            case ".names" -> cover(words, lines);
            case ".inputs", ".input" -> {
                declaresPorts = true;
                for (int i = 1; i < words.size() && !inDontCares; i++) {
                    network.input(net(words.get(i), line), line);
                }
            }
            case ".outputs", ".output" -> {
                declaresPorts = true;
                for (int i = 1; i < words.size() && !inDontCares; i++) {
                    output(net(words.get(i), line));
                }
            }
            case ".latch" -> latch(words, lines);
            case ".subckt" -> call(words, lines);
            case ".conn", ".barbuf" -> {
                if (words.size() != 3) {
                    throw lines.error(words.get(0) + " takes two nets");
                }
                network.drive(net(words.get(2), line), Driver.AND, line, readNet(words.get(1), line));
            }
            case ".exdc" -> {
                finishLogic();
                inDontCares = true;
            }
            case ".start_kiss" -> skipStateTable(lines);
            case ".gate", ".mlatch", ".blackbox" ->
                throw lines.error(words.get(0) + " is not supported: write the logic of library cells as .names");
            default -> {
                if (!isAnnotation(words.get(0))) {
                    network.source
                            .options()
                            .warn(network.source.file(), line, "unknown directive " + Text.quote(words.get(0)));
                }
            }
        }
    }

    /** Completes the network after the model's last directive. */
    void finish() throws FormatException {
        if (stateTableLine != 0 && network.gates.isEmpty() && network.latches.isEmpty() && calls.isEmpty()) {
            throw network.source.error(stateTableLine, "the model has only a .start_kiss table, and no logic");
        }
        for (int i = 0; inDontCares && i < network.outputs.size(); i++) {
            int output = network.outputs.get(i).net();
            int dontCare = network.find(DONT_CARE_SCOPE.concat(network.nameOf(output)));
            if (dontCare >= 0) {
                network.outputs.set(i, new Network.Output(output, dontCare));
            }
        }
        finishLogic();
    }

    /** Settles the constants and the ports, which the don't-care network refers to but does not add to. */
    private void finishLogic() throws FormatException {
        if (inDontCares) {
            return;
        }
        network.tieIfUndriven("$true", Driver.AND);
        network.tieIfUndriven("$false", Driver.OR);
        network.tieIfUndriven("$undef", Driver.OR);
        if (declaresPorts) {
            return;
        }
        if (calls.isEmpty()) {
            inferPorts();
        } else {
            String cause = "the model has no .inputs or .outputs, and beside .subckt they are not inferred";
            network.source
                    .options()
                    .warn(network.source.file(), calls.getFirst().line(), cause);
        }
    }

    /** Nets that nothing drives are the inputs, and nets that nothing reads are the outputs. */
    private void inferPorts() throws FormatException {
        for (int number = 1; number < network.netCount(); number++) {
            int net = Literals.of(number);
            if (network.driver(net) == Driver.NONE) {
                network.input(net, network.line(net));
            } else if (!readNets.get(net) && !network.nameOf(net).isEmpty()) {
                output(net);
            }
        }
    }

    private void output(int net) throws FormatException {
        network.output(net);
        outputNets.set(net);
    }

    /** Turns the {@code .subckt} lines into instances, once all models are known. */
    void link(Map<String, BlifModel> models) throws FormatException {
        for (Call call : calls) {
            BlifModel model = models.get(call.model());
            if (model == null) {
                throw network.source.error(call.line(), "model " + Text.quote(call.model()) + " is not defined");
            }
            List<Network.Binding> bindings = new ArrayList<>();
            Set<String> connectedInputs = new HashSet<>();
            for (int i = 0; i < call.formals().size(); i++) {
                String port = call.formals().get(i);
                int formal = model.network.find(port);
                boolean input = formal >= 0 && model.network.driver(formal) == Driver.INPUT;
                if (!input && (formal < 0 || !model.outputNets.get(formal))) {
                    throw network.source.error(
                            call.line(), "model " + Text.quote(call.model()) + " has no port " + Text.quote(port));
                }
                if (input && !connectedInputs.add(port)) {
                    throw network.source.error(call.line(), "input " + Text.quote(port) + " is connected twice");
                }
                bindings.add(new Network.Binding(formal, call.actuals().getInt(i)));
            }
            String name = call.model() + "_" + network.instances.size();
            network.instances.add(new Network.Instance(name, name, model.network, call.line(), bindings));
        }
    }

    /** The don't-care network shares the inputs and latches of the model, and no other net. */
    private int net(String name, int line) throws FormatException {
        if (!inDontCares) {
            return network.net(name, line);
        }
        int net = network.find(name);
        boolean shared = net >= 0 && (network.driver(net) == Driver.INPUT || network.driver(net) == Driver.LATCH);
        return shared ? net : network.net(DONT_CARE_SCOPE.concat(name), line);
    }

    private int readNet(String name, int line) throws FormatException {
        int net = net(name, line);
        readNets.set(net);
        return net;
    }

    private void cover(List<String> words, BlifLines lines) throws IOException {
        int line = lines.line();
        if (words.size() < 2) {
            throw lines.error(".names needs at least the net that it drives");
        }
        int[] fanins = new int[words.size() - 2];
        for (int i = 0; i < fanins.length; i++) {
            fanins[i] = readNet(words.get(i + 1), line);
        }
        int output = net(words.get(words.size() - 1), line);
        if (!lines.advanceToRow()) {
            network.drive(output, Driver.OR, line);
            return;
        }
        boolean onSet = row(fanins, lines);
        if (!lines.advanceToRow()) {
            network.drive(output, onSet ? Driver.AND : Driver.NAND, line, cube.toIntArray());
            return;
        }
        cubes.clear();
        cubes.addInt(product(line));
        do {
            if (row(fanins, lines) != onSet) {
                throw lines.error("the cover mixes rows of the on-set and of the off-set");
            }
            cubes.addInt(product(line));
        } while (lines.advanceToRow());
        network.drive(output, onSet ? Driver.OR : Driver.NOR, line, cubes.toIntArray());
    }

    private int product(int line) throws FormatException {
        return cube.size() == 1 ? cube.getInt(0) : network.gate(Driver.AND, line, cube.toIntArray());
    }

    /** Reads a row into {@link #cube}, and returns its output value. */
    private boolean row(int[] fanins, BlifLines lines) throws FormatException {
        String text = lines.text();
        cube.clear();
        int count = 0;
        for (int at = 0; at < text.length() - 1; at++) {
            char c = text.charAt(at);
            if (c == '0' || c == '1' || c == '-') {
                if (c != '-' && count < fanins.length) {
                    cube.addInt(c == '1' ? fanins[count] : Literals.not(fanins[count]));
                }
                count++;
            } else if (!Text.isBlank(c)) {
                throw lines.error("a cover row holds only 0, 1 and -, found " + Text.quote(text));
            }
        }
        char value = text.charAt(text.length() - 1);
        if ((value != '0' && value != '1') || (count > 0 && !Text.isBlank(text.charAt(text.length() - 2)))) {
            throw lines.error("a cover row ends with a blank and then 0 or 1, found " + Text.quote(text));
        }
        if (count != fanins.length) {
            throw lines.error("cover row has " + count + " literals for " + fanins.length + " fan-ins");
        }
        return value == '1';
    }

    /** The fields are: input, output, optionally type and clock, optionally the initial value. */
    private void latch(List<String> words, BlifLines lines) throws FormatException {
        int fields = words.size() - 1;
        if (fields < 2 || fields > 5) {
            throw lines.error(".latch has " + fields + " fields, but takes two to five");
        }
        if (inDontCares) {
            throw lines.error(".latch cannot stand in the .exdc network");
        }
        if (fields >= 4 && !List.of("fe", "re", "ah", "al", "as").contains(words.get(3))) {
            throw lines.error("the type of a latch is fe, re, ah, al or as, found " + Text.quote(words.get(3)));
        }
        String value = fields % 2 == 1 ? words.get(fields) : "3";
        Latch.Initial initial = switch (value) {
            case "0" -> Latch.Initial.ZERO;
            case "1" -> Latch.Initial.ONE;
            case "2", "3" -> Latch.Initial.FREE;
            default -> throw lines.error("the initial value of a latch is 0 to 3, found " + Text.quote(value));
        };
        int line = lines.line();
        network.latch(net(words.get(2), line), readNet(words.get(1), line), initial, line);
    }

    private void call(List<String> words, BlifLines lines) throws FormatException {
        if (words.size() < 2) {
            throw lines.error(".subckt needs the name of a model");
        }
        Call call = new Call(words.get(1), lines.line(), new ArrayList<>(), new IntArrayList());
        for (String pair : words.subList(2, words.size())) {
            int equals = pair.indexOf('=');
            if (equals <= 0 || equals == pair.length() - 1) {
                throw lines.error("expected port=net, found " + Text.quote(pair));
            }
            call.formals().add(pair.substring(0, equals));
            call.actuals().addInt(net(pair.substring(equals + 1), lines.line()));
        }
        calls.add(call);
    }

    private void skipStateTable(BlifLines lines) throws IOException {
        stateTableLine = lines.line();
        while (lines.advance()) {
            if (lines.text().startsWith(".end_kiss")) {
                return;
            }
        }
        throw network.source.error(stateTableLine, ".start_kiss has no .end_kiss");
    }

    /** Returns whether a directive is about timing, clocks, state codes or attributes, and not about the function. */
    private static boolean isAnnotation(String directive) {
        return switch (directive) {
            case ".clock", ".clock_event", ".cycle", ".area", ".delay", ".wire", ".wire_load_slope" -> true;
            case ".input_arrival", ".input_required", ".input_drive", ".max_input_load" -> true;
            case ".output_arrival", ".output_required", ".output_load", ".and_gate_delay" -> true;
            case ".latch_order", ".code", ".cname", ".attr", ".attrib", ".param" -> true;
            default -> directive.startsWith(".default_");
        };
    }
}
