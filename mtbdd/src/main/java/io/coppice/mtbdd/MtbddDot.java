package io.coppice.mtbdd;

import io.coppice.api.internal.DiagramPicture;
import io.coppice.api.internal.NamedDiagrams;
import java.io.IOException;
import java.util.List;

/**
 * Draws multi-terminal diagrams for Graphviz. A solid edge is taken where the variable is true and a dashed one where it
 * is false. A vector is shown as the decimal number that has its bits. Safe for any number of threads.
 */
public final class MtbddDot {
    private MtbddDot() {}

    /**
     * Writes one graph of the functions, with their shared nodes. Names stay text, whatever characters they hold.
     *
     * @throws IOException if the output fails
     */
    public static <T> void write(MtbddFactory<T> factory, List<NamedMtbdd<T>> functions, Appendable out)
            throws IOException {
        try (NamedDiagrams diagrams = factory.copyOut(functions)) {
            DiagramPicture.write(diagrams, out);
        }
    }
}
