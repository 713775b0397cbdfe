package io.coppice.dsd.internal;

import static io.coppice.dsd.internal.TreeStore.EMPTY;

import org.agrona.collections.IntArrayList;

/** Splits two lists of actuals into what they have in common and what each has alone. A shared tail is not walked. */
final class ListComparison {
    final Part common = new Part();
    final Part onlyLow = new Part();
    final Part onlyHigh = new Part();

    private final TreeStore trees;
    private final TreeMaker maker;
    private int listKind;

    ListComparison(TreeStore trees, TreeMaker maker) {
        this.trees = trees;
        this.maker = maker;
    }

    /** Fills the three parts, and returns whether the lists have an element in common. */
    boolean compare(int kind, int lowList, int highList) {
        listKind = kind;
        common.cells.clear();
        onlyLow.cells.clear();
        onlyHigh.cells.clear();
        int low = lowList;
        int high = highList;
        while (low != high && low != EMPTY && high != EMPTY) {
            if (trees.first(kind, low) == trees.first(kind, high)) {
                low = common.takeFirst(low);
                high = trees.rest(kind, high);
            } else if (trees.top(low) <= trees.top(high)) {
                low = onlyLow.takeFirst(low);
            } else {
                high = onlyHigh.takeFirst(high);
            }
        }
        common.tail = low == high ? low : EMPTY;
        onlyLow.tail = low == high ? EMPTY : low;
        onlyHigh.tail = low == high ? EMPTY : high;
        return common.tail != EMPTY || !common.cells.isEmpty();
    }

    /** Some elements of a list: the first of each of some cells, and then a whole tail. */
    final class Part {
        private final IntArrayList cells = new IntArrayList();
        private int tail;

        private int takeFirst(int list) {
            cells.addInt(list);
            return trees.rest(listKind, list);
        }

        boolean isSingle() {
            return tail == EMPTY ? cells.size() == 1 : cells.isEmpty() && !trees.isList(listKind, tail);
        }

        /** The elements as a list, which takes over the cells that it can. Polls. */
        int toList() {
            int list = tail;
            for (int i = cells.size() - 1; i >= 0; i--) {
                int cell = cells.getInt(i);
                list = trees.rest(listKind, cell) == list
                        ? cell
                        : maker.prepend(listKind, trees.first(listKind, cell), list);
            }
            return list;
        }
    }
}
