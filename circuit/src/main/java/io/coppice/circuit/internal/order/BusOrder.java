package io.coppice.circuit.internal.order;

import io.coppice.circuit.internal.gates.StableSort;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Orders inputs by their names: single signals first, which tend to steer, and then the bits of all buses side by side,
 * the highest index first. That suits data paths, whose structure hides which bits belong together.
 */
final class BusOrder {
    private static final int MIN_WIDTH = 4;
    private static final int MAX_DIGITS = 6;
    private static final int NO_INDEX = Integer.MAX_VALUE;

    private BusOrder() {}

    /** A name such as {@code a[3]}, {@code a<3>}, {@code a_3_} or {@code a3}, taken apart at its last number. */
    private record Bit(String bus, int index) {
        static Bit of(String name) {
            int end = name.length();
            while (end > 0 && !Character.isLetterOrDigit(name.charAt(end - 1))) {
                end--;
            }
            int start = end;
            while (start > 0 && name.charAt(start - 1) >= '0' && name.charAt(start - 1) <= '9') {
                start--;
            }
            return start == end || end - start > MAX_DIGITS
                    ? new Bit(name, NO_INDEX)
                    : new Bit(name.substring(0, start), Integer.parseInt(name, start, end, 10));
        }
    }

    /** Rearranges an order of all inputs, keeping it among equals. Returns an empty one unless there are two buses. */
    static int[] from(List<String> names, int[] start) {
        List<Bit> bits = names.stream().map(Bit::of).toList();
        Map<String, Integer> widths = new HashMap<>();
        bits.forEach(bit -> widths.merge(bit.bus(), 1, Integer::sum));
        widths.values().removeIf(width -> width < MIN_WIDTH);
        if (widths.size() < 2) {
            return new int[0];
        }
        return StableSort.byKey(
                start,
                input -> widths.containsKey(bits.get(input).bus())
                        ? -bits.get(input).index()
                        : -NO_INDEX);
    }
}
