package io.coppice.mtbdd;

import java.util.List;

/**
 * Some rows, less the literals that have been decided above them.
 *
 * @param header columns in which every row has a literal, and which are to be expanded next
 */
record Fragment(List<Row> rows, List<Integer> header) {
    Fragment(List<Row> rows) {
        this(rows, List.of());
    }
}
