package io.coppice.circuit.internal.format;

import io.coppice.circuit.NameOrigin;
import io.coppice.circuit.NetlistBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Hands out each name once. A name that is taken gets the first free suffix of {@code _2}, {@code _3}, ... */
public final class UniqueNames {
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> lastSuffix = new HashMap<>();

    /** Takes {@code name}, and returns whether it was free. */
    public boolean reserve(String name) {
        return taken.add(name);
    }

    public boolean isTaken(String name) {
        return taken.contains(name);
    }

    /** Takes and returns {@code name}, or a free variant of it. */
    public String claim(String name) {
        if (taken.add(name)) {
            return name;
        }
        int suffix = lastSuffix.getOrDefault(name, 1);
        String variant;
        do {
            variant = name + "_" + ++suffix;
        } while (!taken.add(variant));
        lastSuffix.put(name, suffix);
        return variant;
    }

    /** Returns the name of a signal that has none, such as {@code i0}. */
    public static String positional(char prefix, int position) {
        return String.valueOf(prefix).concat(Integer.toString(position));
    }

    /**
     * Names the inputs and then the latches of a file whose names are only labels, which may be missing or repeated.
     * The first bearer of a given name keeps it. The builder learns which names are made up or ambiguous.
     */
    public static List<String> ofSources(@Nullable String[] given, int inputCount, NetlistBuilder builder) {
        UniqueNames names = new UniqueNames();
        boolean[] kept = new boolean[given.length];
        for (int i = 0; i < given.length; i++) {
            String name = given[i];
            kept[i] = name != null && names.reserve(name);
        }
        List<String> result = new ArrayList<>(given.length);
        for (int i = 0; i < given.length; i++) {
            String name = given[i];
            if (name == null) {
                name = names.claim(i < inputCount ? positional('i', i) : positional('l', i - inputCount));
                builder.originOfInput(name, NameOrigin.POSITION);
            } else if (!kept[i]) {
                builder.originOfInput(name, NameOrigin.REPEAT);
                name = names.claim(name);
                builder.originOfInput(name, NameOrigin.REPEAT);
            }
            result.add(name);
        }
        return result;
    }

    /** Adds the inputs of a file without latches, named as {@link #ofSources} names them. */
    public static void addInputs(@Nullable String[] given, NetlistBuilder builder) {
        ofSources(given, given.length, builder).forEach(builder::input);
    }

    /**
     * Names the outputs and then the bad states of a file, which may have no labels. Given names may repeat, and no
     * other output gets one of them. The builder learns which names are made up.
     */
    public static List<String> ofOutputs(@Nullable String[] given, int outputCount, NetlistBuilder builder) {
        UniqueNames names = new UniqueNames();
        for (String name : given) {
            if (name != null) {
                names.reserve(name);
            }
        }
        List<String> result = new ArrayList<>(given.length);
        for (int i = 0; i < given.length; i++) {
            String name = given[i];
            if (name == null) {
                name = names.claim(i < outputCount ? positional('o', i) : positional('b', i - outputCount));
                builder.unnamedOutput(name);
            }
            result.add(name);
        }
        return result;
    }
}
