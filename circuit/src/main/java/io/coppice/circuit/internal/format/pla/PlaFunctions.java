package io.coppice.circuit.internal.format.pla;

import io.coppice.circuit.Literals;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.Shape;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Source;
import io.coppice.circuit.internal.format.Text;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.agrona.collections.IntArrayList;

/** Makes the outputs and their don't-cares from the rows of a PLA, as its type and its phases read them. */
final class PlaFunctions {
    private static final int NO_NET = -1;
    private static final Pattern ROW_NAME = Pattern.compile("row (\\d{1,9})");

    private final Source source;
    private final PlaMatrix matrix;
    private final PlaType type;
    private final NetlistBuilder builder;
    private final CoverOverlap overlap;
    private final int[] products;

    /** Makes the AND of each row, used or not, in a builder that has only the inputs. */
    PlaFunctions(Source source, PlaMatrix matrix, PlaType type, NetlistBuilder builder, int inputCount)
            throws IOException {
        this.source = source;
        this.matrix = matrix;
        this.type = type;
        this.builder = builder;
        List<int[]> cubes = matrix.cubes();
        int[] ofRows = new int[cubes.size()];
        for (int row = 0; row < ofRows.length; row++) {
            ReadLimits.checkInterrupt();
            ofRows[row] = builder.and(cubes.get(row));
        }
        this.products = ofRows;
        this.overlap = new CoverOverlap(cubes, inputCount);
        builder.shape(Shape.SUM_OF_PRODUCTS).nets(net -> rowNamed(net, ofRows));
    }

    /** Adds the output of a column. If {@code complemented}, the rows describe its complement. */
    void addOutput(int column, String name, boolean complemented) throws IOException {
        ReadLimits.checkInterrupt();
        if (type.listsOffSet()) {
            refuseOverlap(matrix.ones(column), matrix.zeros(column), "the ON-set and the OFF-set", name);
        }
        IntArrayList onRows = complemented && type.listsOffSet() ? matrix.zeros(column) : matrix.ones(column);
        IntArrayList offRows = complemented ? matrix.ones(column) : matrix.zeros(column);
        if (type == PlaType.FDR) {
            refuseOverlap(matrix.dashes(column), matrix.zeros(column), "the don't-cares and the OFF-set", name);
        }
        int listed = sum(onRows);
        int dontCare = switch (type) {
            case F -> Literals.FALSE;
            case FD, FDR -> sum(matrix.dashes(column));
            case FR -> builder.and(Literals.not(listed), Literals.not(sum(offRows)));
        };
        if (complemented && !type.listsOffSet()) {
            int notOn = dontCare == Literals.FALSE ? listed : builder.or(listed, dontCare);
            builder.shape(Shape.GATES).output(name, Literals.not(notOn), dontCare);
        } else {
            builder.output(name, listed, dontCare);
        }
    }

    private void refuseOverlap(IntArrayList first, IntArrayList second, String sets, String output) throws IOException {
        CoverOverlap.Meeting meeting = overlap.find(first, second);
        if (meeting != null) {
            int earlier = matrix.lineOf(Math.min(meeting.first(), meeting.second()));
            throw source.error(
                    matrix.lineOf(Math.max(meeting.first(), meeting.second())),
                    sets + " of output " + Text.quote(output) + " overlap, in this row and the one in line " + earlier
                            + ": in type " + type.keyword() + ", 0 puts a row in the OFF-set and ~ says nothing");
        }
    }

    private int sum(IntArrayList rows) {
        int[] operands = rows.toIntArray();
        Arrays.setAll(operands, i -> products[operands[i]]);
        return builder.or(operands);
    }

    /** The rows are the inner nets {@code row 0}, {@code row 1} and so on. No name in a PLA has a blank. */
    private static int rowNamed(String net, int[] products) {
        Matcher name = ROW_NAME.matcher(net);
        int row = name.matches() ? Integer.parseInt(name.group(1)) : products.length;
        return row < products.length ? products[row] : NO_NET;
    }
}
