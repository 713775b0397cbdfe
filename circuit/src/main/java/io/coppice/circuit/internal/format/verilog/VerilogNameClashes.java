package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.nets.Network;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Tells an escaped name from the port or latch that it looks like: a vector's bit such as {@code d[0]}, or a latch in
 * an instance such as {@code u.q}. It keeps its backslash, whatever the order of the declarations.
 */
final class VerilogNameClashes {
    private final Map<String, VerilogModule> modules;
    private final Map<VerilogModule, Set<String>> latchNames = new HashMap<>();

    private VerilogNameClashes(Map<String, VerilogModule> modules) {
        this.modules = modules;
    }

    /** Renames nets of the linked modules. */
    static void resolve(List<VerilogModule> linked, Map<String, VerilogModule> modules) {
        VerilogNameClashes clashes = new VerilogNameClashes(modules);
        List<Set<String>> names = linked.stream().map(clashes::clashingNames).toList();
        for (int i = 0; i < linked.size(); i++) {
            Network network = linked.get(i).network;
            Set<String> clashing = names.get(i);
            for (String name : clashing) {
                String newName = "\\" + name;
                while (network.find(newName) >= 0
                        || clashing.contains(newName)
                        || linked.get(i).scope.hasVectorOf(newName)) {
                    newName = "\\" + newName;
                }
                network.rename(network.find(name), newName);
            }
        }
    }

    private Set<String> clashingNames(VerilogModule module) {
        Network network = module.network;
        List<Integer> nets = new ArrayList<>(network.inputs);
        network.outputs.forEach(output -> nets.add(output.net()));
        network.latches.forEach(latch -> nets.add(latch.net()));
        Set<String> clashing = new TreeSet<>();
        for (int net : nets) {
            String name = network.nameOf(net);
            int named = network.find(name); // finds no bit of a vector
            boolean likeBit = named != net && module.scope.hasVectorOf(name);
            if (named >= 0 && (likeBit || isLatchOfInstance(module, name, 0))) {
                clashing.add(name);
            }
        }
        return clashing;
    }

    private boolean isLatchOfInstance(VerilogModule module, String path, int level) {
        if (module.network.instances.isEmpty() || level > ReadLimits.HIERARCHY) {
            return false;
        }
        int dot = path.indexOf('.');
        VerilogInstance instance = dot < 0 ? null : module.instances.get(path.substring(0, dot));
        VerilogModule model = instance == null ? null : modules.get(instance.module);
        String rest = path.substring(dot + 1);
        return model != null && (latchNames(model).contains(rest) || isLatchOfInstance(model, rest, level + 1));
    }

    private Set<String> latchNames(VerilogModule module) {
        return latchNames.computeIfAbsent(module, unused -> {
            Set<String> names = new HashSet<>();
            module.network.latches.forEach(latch -> names.add(module.network.nameOf(latch.net())));
            return names;
        });
    }
}
