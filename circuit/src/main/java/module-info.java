import org.jspecify.annotations.NullMarked;

/** Netlists, their file formats, building their diagrams, and verifying them. */
@NullMarked
@SuppressWarnings("requires-automatic") // Agrona and LogicNG have module names but no descriptors
module io.coppice.circuit {
    requires static org.jspecify;
    requires transitive io.coppice.api;
    requires io.coppice.spi;
    requires logicng;
    requires org.agrona;

    exports io.coppice.circuit;
    exports io.coppice.circuit.build;
    exports io.coppice.circuit.format;
    exports io.coppice.circuit.verify;
    exports io.coppice.circuit.internal.build to
            io.coppice.store,
            io.coppice.mldd,
            io.coppice.partition,
            io.coppice.count;
    exports io.coppice.circuit.internal.cnf to
            io.coppice.mldd,
            io.coppice.count;
    exports io.coppice.circuit.internal.files to
            io.coppice.store;
    exports io.coppice.circuit.internal.format.blif to
            io.coppice.mldd,
            io.coppice.cdf;
    exports io.coppice.circuit.internal.gates to
            io.coppice.dsd,
            io.coppice.mldd,
            io.coppice.partition,
            io.coppice.cdf,
            io.coppice.count;
    exports io.coppice.circuit.internal.miter to
            io.coppice.partition;
    exports io.coppice.circuit.internal.portfolio to
            io.coppice.count;
    exports io.coppice.circuit.internal.states to
            io.coppice.partition;
}
