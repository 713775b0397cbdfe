package io.coppice.cdf.search;

import java.util.LinkedHashMap;
import java.util.Map;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.IntHashSet;

/** One way to go on: recipes for some goals, and the new variables that they read. */
final class Step {
    final Map<Goal, Recipe> recipes = new LinkedHashMap<>();

    /** From the regular edge of a decomposition function to its new variable. */
    final Map<Integer, Integer> newVariables = new LinkedHashMap<>();

    /** The regular edges of the decomposition functions, once for each goal that uses them. Literals are left out. */
    final IntArrayList uses = new IntArrayList();

    /** Those of them that serve more than one function, known once the step is taken. */
    final IntHashSet shared = new IntHashSet();

    /** The gates that the recipes themselves take. */
    int gates;

    /** The functions that become goals, and constants. */
    IntArrayList parts() {
        IntArrayList parts = new IntArrayList();
        for (Recipe recipe : recipes.values()) {
            parts.addInt(recipe.first());
            parts.addInt(recipe.second());
        }
        newVariables.keySet().forEach(parts::addInt);
        return parts;
    }
}
