package io.coppice.circuit.internal.format.pla;

import java.util.Locale;

/** Which sets the rows of a PLA list: the ON-set (f), and perhaps the don't-cares (d) and the OFF-set (r). */
enum PlaType {
    F,
    FD,
    FR,
    FDR;

    boolean listsOffSet() {
        return this == FR || this == FDR;
    }

    /** Returns the word that follows {@code .type}. */
    String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }
}
