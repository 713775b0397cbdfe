package io.coppice.store;

import io.coppice.engine.VariableOrder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The part of a snapshot's content before its nodes. */
final class Header {
    private static final int MAX_NODES = 1 << 30;

    private Header() {}

    static void write(SnapshotInfo info, BlockWriter out) throws IOException {
        out.number(info.properties().size());
        for (Map.Entry<String, String> property : info.properties().entrySet()) {
            out.text(property.getKey());
            out.text(property.getValue());
        }
        writeTexts(info.variables(), out);
        for (int variable : info.order()) {
            out.number(variable);
        }
        writeTexts(info.functions(), out);
        out.number(info.nodes());
    }

    private static void writeTexts(List<String> texts, BlockWriter out) throws IOException {
        out.number(texts.size());
        for (String text : texts) {
            out.text(text);
        }
    }

    static SnapshotInfo read(BlockReader in) throws IOException {
        Map<String, String> properties = new LinkedHashMap<>();
        for (int left = in.number(Integer.MAX_VALUE); left > 0; left--) {
            properties.put(in.text(), in.text());
        }
        List<String> variables = readTexts(in, VariableOrder.MAX_VARIABLES + 1);
        List<Integer> order = new ArrayList<>();
        while (order.size() < variables.size()) {
            order.add(in.number(variables.size()));
        }
        if (Set.copyOf(variables).size() < variables.size() || Set.copyOf(order).size() < order.size()) {
            throw in.damaged("a variable is listed twice");
        }
        List<String> functions = readTexts(in, Integer.MAX_VALUE);
        return new SnapshotInfo(
                Collections.unmodifiableMap(properties),
                variables,
                List.copyOf(order),
                functions,
                in.number(MAX_NODES));
    }

    private static List<String> readTexts(BlockReader in, int bound) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int left = in.number(bound); left > 0; left--) {
            texts.add(in.text());
        }
        return List.copyOf(texts);
    }
}
