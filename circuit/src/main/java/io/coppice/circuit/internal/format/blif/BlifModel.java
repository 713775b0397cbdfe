package io.coppice.circuit.internal.format.blif;

import io.coppice.circuit.Clocking;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.UniqueNames;
import io.coppice.circuit.internal.format.nets.Driver;
import io.coppice.circuit.internal.format.nets.Network;
import io.coppice.circuit.internal.format.nets.YosysCells;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Reads the directives of one BLIF model into a network. */
final class BlifModel {
    /** Sets the nets of the don't-care network apart. No other name holds a blank. */
    private static final String DONT_CARE_SCOPE = ".exdc ";

    /** Yosys's name for x, which it also defines by an empty cover. */
    private static final String UNDEFINED = "$undef";

    final Network network;
    final List<BlifInstance> instances = new ArrayList<>();

    private final BlifCovers covers;
    private final BitSet outputNets = new BitSet();
    private final BitSet readNets = new BitSet();
    private final IntArrayList undefinedUses = new IntArrayList();
    private boolean declaresPorts;
    private boolean inDontCares;
    private int stateTableLine;
    private int blackBoxLine;
    private boolean isAfterInstance;

    /** The last word of a directive that has no line end, without its port; otherwise empty. */
    private String unendedNet = "";

    /** What the last directive lacks if the file is cut right after it, or null if it is whole. */
    private @Nullable String missingPart;

    BlifModel(Network network) {
        this.network = network;
        this.covers = new BlifCovers(network);
    }

    /** Reads the current directive, whose first word is in small letters, with the rows that belong to it. */
    void directive(List<String> words, BlifLines lines) throws IOException {
        int line = lines.line();
        missingPart = null;
        unendedNet = network.source.lineWasEnded()
                ? ""
                : words.getLast().substring(words.getLast().indexOf('=') + 1);
        boolean followsInstance = isAfterInstance;
        isAfterInstance &= isAnnotation(words.get(0));
        switch (words.get(0)) {
            case ".names" -> cover(words, lines);
            case ".inputs", ".input" -> {
                declaresPorts = true;
                for (int i = 1; i < words.size() && !inDontCares; i++) {
                    network.input(net(words.get(i), line), line);
                }
            }
            case ".outputs", ".output" -> outputs(words, lines);
            case ".latch" -> latch(words, lines);
            case ".subckt" -> instance(words, lines);
            case ".gate" -> {
                if (words.size() < 2 || !YosysCells.isCell(words.get(1))) {
                    throw libraryCell(".gate", line);
                }
                instance(words, lines);
            }
            case ".conn", ".barbuf" -> {
                if (words.size() != 3) {
                    throw lines.error(words.get(0) + " takes two nets");
                }
                network.drive(drivenNet(words.get(2), line), Driver.AND, line, readNet(words.get(1), line));
            }
            case ".cname" -> {
                if (followsInstance && words.size() == 2) {
                    instances.add(instances.removeLast().labelled(words.get(1)));
                }
            }
            case ".exdc" -> {
                finishLogic();
                inDontCares = true;
            }
            case ".start_kiss" -> skipStateTable(lines);
            case ".blackbox" -> blackBoxLine = line;
            case ".mlatch" -> throw libraryCell(".mlatch", line);
            default -> {
                if (!isAnnotation(words.get(0))) {
                    throw lines.error("unknown directive " + Text.quote(words.get(0)) + ", which may describe logic");
                }
            }
        }
    }

    private FormatException libraryCell(String directive, int line) {
        return network.source.error(line, directive + " is not supported: write the logic of library cells as .names");
    }

    /** Refuses a model that the file's end cuts off, with no {@code .end}, unless it looks whole. */
    void refuseIfCut() throws FormatException {
        if (network.netCount() == 1) {
            throw network.source.error("the file ends before its model declares anything");
        }
        if (missingPart == null && declaresPorts && network.outputs.isEmpty() && network.latches.isEmpty()) {
            missingPart = "the model has no output";
        }
        for (int number = 1;
                missingPart == null && network.find(unendedNet) >= 0 && number < network.netCount();
                number++) {
            String name = network.nameOf(Literals.of(number));
            if (name.startsWith(unendedNet) && !name.equals(unendedNet)) {
                missingPart = "its last word, which has no line end, may be the start of " + Text.quote(name);
            }
        }
        if (missingPart != null) {
            throw network.source.error(
                    "the file seems cut short: it has no .end, and " + missingPart + ". If it is whole, add .end");
        }
    }

    /** Completes the network after the model's last directive. */
    void finish() throws FormatException {
        if (stateTableLine != 0 && network.gates.isEmpty() && network.latches.isEmpty() && instances.isEmpty()) {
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
        int undefined = network.find(UNDEFINED);
        for (int i = 0; undefined >= 0 && i < undefinedUses.size(); i++) { // the file has its own net of that name
            readNets.set(undefined);
            network.drive(undefinedUses.getInt(i), Driver.AND, network.line(undefined), undefined);
        }
        if (!declaresPorts && instances.isEmpty()) {
            inferPorts();
        }
        BlifLatches.connectClocks(network);
    }

    /** Nets that nothing drives are the inputs, and nets that nothing reads are the outputs. */
    private void inferPorts() throws FormatException {
        for (int number = 1; number < network.netCount(); number++) {
            int net = Literals.of(number);
            if (network.isUnknownValue(net)) {
                continue;
            }
            if (network.driver(net) == Driver.NONE) {
                network.input(net, network.line(net));
            } else if (!readNets.get(net) && !network.nameOf(net).isEmpty()) {
                output(net);
            }
        }
    }

    private void outputs(List<String> words, BlifLines lines) throws FormatException {
        declaresPorts = true;
        for (String name : words.subList(1, words.size())) {
            if (!inDontCares) {
                output(net(name, lines.line()));
            } else if (!isOutput(network.find(name))) {
                throw lines.error(".exdc gives don't-cares for " + Text.quote(name) + ", which is no output");
            }
        }
    }

    private void output(int net) throws FormatException {
        network.output(net);
        outputNets.set(net);
    }

    boolean isOutput(int net) {
        return net >= 0 && outputNets.get(net);
    }

    boolean isBlackBox() {
        return blackBoxLine != 0;
    }

    /** Connects the {@code .subckt} lines, once all models are known, and returns the models that they use. */
    List<BlifModel> link(Map<String, BlifModel> models) throws FormatException {
        if (isBlackBox()) {
            throw libraryCell(".blackbox", blackBoxLine);
        }
        List<BlifModel> used = new ArrayList<>();
        UniqueNames places = new UniqueNames();
        for (BlifInstance instance : instances) {
            BlifModel model = models.get(instance.model());
            if ((model == null || model.isBlackBox()) && YosysCells.isCell(instance.model())) {
                instance.addAsCell(network);
            } else if (model == null) {
                throw network.source.error(
                        instance.line(), "model " + Text.quote(instance.model()) + " is not defined");
            } else {
                instance.addAsInstance(network, model, places);
                used.add(model);
            }
        }
        if (!declaresPorts && !instances.isEmpty()) {
            throw network.source.error(
                    instances.getFirst().line(),
                    "the model has no .inputs or .outputs, and beside .subckt they cannot be inferred");
        }
        return used;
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

    /** An output has don't-cares of its own even if it is an input or a latch. */
    private int drivenNet(String name, int line) throws FormatException {
        boolean dontCare = inDontCares && isOutput(network.find(name));
        return dontCare ? network.net(DONT_CARE_SCOPE.concat(name), line) : net(name, line);
    }

    private int readNet(String name, int line) throws FormatException {
        if (name.equals(UNDEFINED)) {
            undefinedUses.addInt(network.unknownValue(name, line));
            return undefinedUses.getInt(undefinedUses.size() - 1);
        }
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
        if (lines.advanceToRow()) {
            covers.read(fanins, drivenNet(words.getLast(), line), line, lines);
        } else if (!words.getLast().equals(UNDEFINED)) {
            network.drive(drivenNet(words.getLast(), line), Driver.OR, line);
            missingPart = "its last .names has no row";
        }
    }

    private void latch(List<String> words, BlifLines lines) throws FormatException {
        BlifLatches.checkFields(words, lines);
        if (inDontCares) {
            throw lines.error(".latch cannot stand in the .exdc network");
        }
        int line = lines.line();
        Clocking clocking = BlifLatches.clocking(words, lines);
        Latch.Initial initial = BlifLatches.initial(words, lines);
        network.clockedLatch(net(words.get(2), line), readNet(words.get(1), line), initial, clocking, line);
        unendedNet = ""; // an initial value is no net, and has one digit
        if (!BlifLatches.hasInitialValue(words) && !network.source.lineWasEnded()) {
            missingPart = "its last .latch has neither an initial value nor a line end";
        }
    }

    private void instance(List<String> words, BlifLines lines) throws FormatException {
        if (words.size() < 2) {
            throw lines.error(".subckt needs the name of a model");
        }
        BlifInstance instance = new BlifInstance(words.get(1), lines.line(), new ArrayList<>(), new IntArrayList(), "");
        for (String pair : words.subList(2, words.size())) {
            int equals = pair.indexOf('=');
            if (equals <= 0 || equals == pair.length() - 1) {
                throw lines.error("expected port=net, found " + Text.quote(pair));
            }
            instance.ports().add(pair.substring(0, equals));
            instance.nets().addInt(readNet(pair.substring(equals + 1), lines.line()));
        }
        instances.add(instance);
        isAfterInstance = true;
    }

    private void skipStateTable(BlifLines lines) throws IOException {
        stateTableLine = lines.line();
        while (lines.advance()) {
            if (lines.text().toLowerCase(Locale.ROOT).startsWith(".end_kiss")) {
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
