package io.coppice.api.internal;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.NamedFunction;
import io.coppice.engine.memory.MemoryBudget;
import io.coppice.engine.store.VariableOrder;
import io.coppice.ops.Algorithms;
import io.coppice.ops.count.FlatDiagram;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A copy of BDDs or multi-terminal diagrams, with all that a file or a picture says about them. */
public final class NamedDiagrams implements AutoCloseable {
    public final BddManager manager;
    public final List<String> names;
    public final FlatDiagram nodes;

    /** The manager's variables from the top down, at the moment of the copy. */
    public int[] order = new int[0];

    private final @Nullable LeafValues values;

    /**
     * The roots are asked for inside an operation, and kept alive until it ends.
     *
     * @param values null for BDDs
     * @param folder if not null, holds in nameless files what the memory limit has no room for
     */
    public NamedDiagrams(
            BddManager manager,
            List<String> names,
            @Nullable LeafValues values,
            @Nullable Path folder,
            Function<Algorithms, int[]> roots) {
        this.manager = manager;
        this.names = names;
        this.values = values;
        MemoryBudget overflow = folder == null
                ? null
                : EdgeAccess.get().engine(manager).budget().overflowTo(folder);
        this.nodes = FlatDiagrams.copyOut(manager, (a, diagram) -> {
            if (overflow != null) {
                diagram.allowOverflow(overflow);
            }
            diagram.copy(
                    a.context,
                    roots.apply(a),
                    values == null
                            ? null
                            : leaf -> values.wordsOfLeaf(a.context.engine().nodes(), leaf));
            VariableOrder present = a.context.engine().order();
            order = IntStream.range(0, present.count()).map(present::variableAt).toArray();
        });
    }

    public static NamedDiagrams ofBdds(BddManager manager, List<NamedFunction> functions, @Nullable Path folder) {
        List<NamedFunction> own = List.copyOf(functions);
        List<Bdd> roots = own.stream().map(NamedFunction::function).toList();
        return new NamedDiagrams(
                manager,
                own.stream().map(NamedFunction::name).toList(),
                null,
                folder,
                a -> FlatDiagrams.rootAll(manager, a, roots));
    }

    /** Whether the diagrams end in leaves, and not in the constant. */
    public boolean isMultiTerminal() {
        return values != null;
    }

    public String textOf(int leaf) {
        return Objects.requireNonNull(values).textOf(nodes.value(leaf));
    }

    @Override
    public void close() {
        nodes.close();
    }
}
