import org.jspecify.annotations.NullMarked;

/** What sibling modules see of the engine, which implements it. Not for users. */
@NullMarked
@SuppressWarnings("requires-automatic") // Agrona has a module name but no descriptor
module io.coppice.spi {
    requires static org.jspecify;
    requires org.agrona;

    exports io.coppice.spi to
            io.coppice.engine,
            io.coppice.ops,
            io.coppice.api,
            io.coppice.circuit,
            io.coppice.store,
            io.coppice.dsd,
            io.coppice.mldd,
            io.coppice.mtbdd,
            io.coppice.zdd,
            io.coppice.partition,
            io.coppice.cdf,
            io.coppice.count;
    exports io.coppice.spi.data to
            io.coppice.engine,
            io.coppice.ops,
            io.coppice.api,
            io.coppice.circuit,
            io.coppice.store,
            io.coppice.dsd,
            io.coppice.mldd,
            io.coppice.mtbdd,
            io.coppice.zdd,
            io.coppice.partition,
            io.coppice.cdf,
            io.coppice.count;
}
