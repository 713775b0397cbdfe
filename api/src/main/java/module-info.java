import org.jspecify.annotations.NullMarked;

/** Binary decision diagrams that live off-heap and are safe to share between threads. */
@NullMarked
@SuppressWarnings("requires-automatic") // Agrona has a module name but no descriptor
module io.coppice.api {
    requires static jdk.jfr;
    requires static org.jspecify;
    requires io.coppice.ops;
    requires org.agrona;

    exports io.coppice.api;
    exports io.coppice.api.internal to
            io.coppice.circuit,
            io.coppice.store,
            io.coppice.dsd,
            io.coppice.mldd,
            io.coppice.mtbdd,
            io.coppice.zdd,
            io.coppice.partition,
            io.coppice.cdf,
            io.coppice.count;
    exports io.coppice.api.internal.dddmp to
            io.coppice.circuit;
}
