package io.coppice.circuit.internal.build;

import io.coppice.api.Bdd;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * All that interrupted work needs in order to go on. The names mean something only to the work that gave them.
 *
 * @param functions handles that belong to the state, and are closed with it
 * @param notes anything else
 */
public record WorkState(Map<String, Bdd> functions, Map<String, String> notes) implements AutoCloseable {
    /** The state of work that has not begun. */
    public static final WorkState EMPTY = new WorkState(Map.of(), Map.of());

    /** Copies the maps, in their order. */
    public WorkState {
        functions = Collections.unmodifiableMap(new LinkedHashMap<>(functions));
        notes = Collections.unmodifiableMap(new LinkedHashMap<>(notes));
    }

    /** Returns a state with one more note, which takes over the handles. */
    public WorkState withNote(String name, String note) {
        Map<String, String> more = new LinkedHashMap<>(notes);
        more.put(name, note);
        return new WorkState(functions, more);
    }

    @Override
    public void close() {
        functions.values().forEach(Bdd::close);
    }
}
