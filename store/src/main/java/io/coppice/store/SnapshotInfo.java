package io.coppice.store;

import java.util.List;
import java.util.Map;

/**
 * All that a snapshot holds besides its nodes. Immutable.
 *
 * @param properties the texts that were saved with it
 * @param variables the names of all variables of the manager that it came from, by their numbers there
 * @param order those numbers from the top down
 * @param functions the names of the functions
 * @param nodes the number of inner nodes
 */
public record SnapshotInfo(
        Map<String, String> properties,
        List<String> variables,
        List<Integer> order,
        List<String> functions,
        long nodes) {}
