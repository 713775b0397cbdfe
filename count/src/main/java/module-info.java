import org.jspecify.annotations.NullMarked;

/** Counts, samples and configures formulas in conjunctive normal form. */
@NullMarked
module io.coppice.count {
    requires static org.jspecify;
    requires transitive io.coppice.api;
    requires transitive io.coppice.circuit;
    requires io.coppice.mtbdd;
    requires io.coppice.spi;

    exports io.coppice.count;
}
