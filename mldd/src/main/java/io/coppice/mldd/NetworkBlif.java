package io.coppice.mldd;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes a network as BLIF, gate for gate. The writer of netlists would fold the inverters into the covers, and so lose
 * the style. A port keeps its name if BLIF can hold it and no different port has it; otherwise it gets a variant.
 */
final class NetworkBlif {
    private static final Pattern UNFIT =
            Pattern.compile("[\\p{Z}\\p{Cc}\\p{Cs}\\uFEFF#]|\\\\\\z|\\A\\z|\\A\\$(?=(?:true|false|undef)\\z)");

    private final GateNetwork network;
    private final Appendable out;
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> nextSuffix = new HashMap<>();

    /** The name of each signal. */
    private final List<String> nets = new ArrayList<>();

    /** The signal of each port that has been named. */
    private final Map<String, Integer> ports = new HashMap<>();

    NetworkBlif(GateNetwork network, Appendable out) {
        this.network = network;
        this.out = out;
    }

    void write(String model) throws IOException {
        taken.addAll(network.inputs());
        network.outputs().forEach(output -> taken.add(output.name()));
        network.inputs().forEach(input -> nets.add(portName(input, nets.size())));
        List<String> outputs = network.outputs().stream()
                .map(output -> portName(output.name(), output.signal()))
                .toList();
        line(".model", List.of(fit(model)));
        line(".inputs", nets);
        line(".outputs", outputs);
        Set<String> driven = new HashSet<>(nets);
        for (GateNetwork.Gate gate : network.gates()) {
            nets.add(freshName("n" + nets.size()));
            line(
                    ".names",
                    Stream.concat(gate.inputs().stream().map(nets::get), Stream.of(nets.getLast()))
                            .toList());
            out.append(cover(gate));
        }
        for (int i = 0; i < outputs.size(); i++) {
            if (driven.add(outputs.get(i))) {
                line(".names", List.of(nets.get(network.outputs().get(i).signal()), outputs.get(i)));
                out.append("1 1\n");
            }
        }
        out.append(".end\n");
    }

    private static String cover(GateNetwork.Gate gate) {
        int width = gate.inputs().size();
        return switch (gate.type()) {
            case FALSE -> "";
            case NOT, NOR -> "0".repeat(width) + " 1\n";
            case OR -> "0".repeat(width) + " 0\n";
            case AND -> "1".repeat(width) + " 1\n";
            case NAND -> "1".repeat(width) + " 0\n";
            case MUX -> "11- 1\n0-1 1\n";
        };
    }

    private String portName(String name, int signal) {
        boolean keeps = fit(name).equals(name) && ports.computeIfAbsent(name, _ -> signal) == signal;
        return keeps ? name : freshName(fit(name));
    }

    private static String fit(String name) {
        return UNFIT.matcher(name).replaceAll("_");
    }

    private String freshName(String stem) {
        String name = stem;
        while (!taken.add(name)) {
            name = stem + "_" + nextSuffix.merge(stem, 1, Integer::sum);
        }
        return name;
    }

    private void line(String keyword, List<String> words) throws IOException {
        if (!words.isEmpty()) {
            out.append(keyword).append(' ').append(String.join(" ", words)).append('\n');
        }
    }
}
