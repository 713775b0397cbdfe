package io.coppice.api;

import io.coppice.api.internal.DiagramPicture;
import io.coppice.api.internal.NamedDiagrams;
import java.io.IOException;
import java.util.List;

/**
 * Draws diagrams for Graphviz. A solid edge is taken where the variable is true and a dashed one where it is false; a
 * ring at the head of an edge complements it. Safe for any number of threads.
 */
public final class Dot {
    private Dot() {}

    /**
     * Writes one graph of the functions, with their shared nodes. Names stay text, whatever characters they hold.
     *
     * @throws IOException if the output fails
     */
    public static void write(BddManager manager, List<NamedFunction> functions, Appendable out) throws IOException {
        try (NamedDiagrams diagrams = NamedDiagrams.ofBdds(manager, functions, null)) {
            DiagramPicture.write(diagrams, out);
        }
    }
}
