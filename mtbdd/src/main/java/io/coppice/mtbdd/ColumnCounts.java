package io.coppice.mtbdd;

import java.util.List;
import org.agrona.collections.IntArrayList;

/** For each column, how many rows of a changing set have a literal in it. Ties go to the leftmost column. */
final class ColumnCounts {
    static final int NONE = -1;

    private final int[] counts;
    private final IntArrayList touched = new IntArrayList();

    ColumnCounts(int columns) {
        counts = new int[columns];
    }

    /** Starts again, with these rows. */
    void countAll(List<Row> rows) {
        touched.forEachInt(this::exclude);
        touched.clear();
        for (Row row : rows) {
            for (int i = 0; i < row.literals.length; i++) {
                if (counts[row.column(i)]++ == 0) {
                    touched.addInt(row.column(i));
                }
            }
        }
    }

    void remove(Row row) {
        for (int i = 0; i < row.literals.length; i++) {
            counts[row.column(i)]--;
        }
    }

    /** Keeps a column from being the fullest. */
    void exclude(int column) {
        counts[column] = 0;
    }

    int of(int column) {
        return counts[column];
    }

    /** The column with the most literals, or {@link #NONE} if none has any. */
    int fullest() {
        int best = NONE;
        int most = 0;
        for (int i = 0; i < touched.size(); i++) {
            int column = touched.getInt(i);
            if (counts[column] > most || (counts[column] == most && column < best)) {
                best = column;
                most = counts[column];
            }
        }
        return best;
    }
}
