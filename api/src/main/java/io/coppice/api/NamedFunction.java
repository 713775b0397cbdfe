package io.coppice.api;

/**
 * A function with the name that it has in a file or a picture.
 *
 * @param name any text; names need not differ
 * @param function the function
 */
public record NamedFunction(String name, Bdd function) {}
