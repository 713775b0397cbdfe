package io.coppice.cdf.search;

/** How a function is made from two others and a literal, all given as edges. */
record Recipe(Form form, int literal, int first, int second) {
    enum Form {
        /** The function is {@code first}, a composition function. */
        COMPOSITION,
        /** The function is {@code second} where the literal holds, and {@code first} elsewhere. */
        SHANNON,
        /** The function is {@code first XOR (literal AND second)}. */
        DAVIO
    }
}
