package io.coppice.dsd;

import io.coppice.api.Bdd;
import io.coppice.api.VariableSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * A node of a decomposition tree: a function of inputs that share no variable. Immutable, and safe for any number of
 * threads. Within one {@link Decomposition}, functions that are equal up to complement have the very same block.
 *
 * <p>The form is canonical, whatever the order of the variables. Every block is false where all variables are false,
 * and its inputs are sorted by {@link #leastVariable()}. Only an AND has complemented inputs. No AND has a plain AND or
 * a complemented OR as an input, no OR has an OR, and no XOR has an XOR.
 */
public final class Block {
    /** What a block computes from its inputs. */
    public enum Kind {
        /** False. It has no inputs, and is only ever a root. */
        CONSTANT,
        /** One variable. It has no inputs. */
        VARIABLE,
        /** The conjunction of two or more inputs, at least one of them not complemented. */
        AND,
        /** The disjunction of two or more inputs. */
        OR,
        /** The parity of two or more inputs. */
        XOR,
        /** A function of three or more inputs that cannot be split any further; see {@link Block#kernel()}. */
        PRIME
    }

    /** A decomposed function whose tree holds this block. The decomposition owns the handle. */
    final Bdd source;

    /** Whether the block is that function or its complement. */
    final boolean isWholeSource;

    private final Kind kind;
    private final List<Signal> inputs;
    private final int leastVariable;
    private final int supportSize;

    /** A variable, or for a negative number the constant. */
    Block(Bdd source, int variable) {
        this.source = source;
        this.isWholeSource = false;
        this.kind = variable < 0 ? Kind.CONSTANT : Kind.VARIABLE;
        this.inputs = List.of();
        this.leastVariable = variable;
        this.supportSize = variable < 0 ? 0 : 1;
    }

    Block(Bdd source, boolean isWholeSource, Kind kind, List<Signal> sortedInputs, int supportSize) {
        this.source = source;
        this.isWholeSource = isWholeSource;
        this.kind = kind;
        this.inputs = List.copyOf(sortedInputs);
        this.leastVariable = sortedInputs.getFirst().block().leastVariable;
        this.supportSize = supportSize;
    }

    /** {@return what the block computes} */
    public Kind kind() {
        return kind;
    }

    /** {@return the inputs, whose supports are disjoint} */
    public List<Signal> inputs() {
        return inputs;
    }

    /**
     * {@return the variable of the support that has the lowest number} It stands for this block in a {@link #kernel()}.
     *
     * @throws IllegalStateException for the constant
     */
    public int leastVariable() {
        if (kind == Kind.CONSTANT) {
            throw new IllegalStateException("a constant has no variable");
        }
        return leastVariable;
    }

    /** {@return how many variables the block depends on} */
    public int supportSize() {
        return supportSize;
    }

    /** {@return the variables that the block depends on} */
    public VariableSet support() {
        return source.manager().variableSet(variables());
    }

    /** {@return whether the block is anything but one prime block over plain variables} */
    public boolean isDecomposable() {
        return kind != Kind.PRIME || inputs.size() < supportSize;
    }

    /**
     * {@return a new handle for the function of the block} It is a cofactor of a decomposed function, and takes time
     * linear in the diagram of that.
     *
     * @throws IllegalStateException if the decomposition is closed
     */
    public Bdd function() {
        return BlockFunctions.function(this, false);
    }

    /**
     * {@return a new handle for what the block computes from its inputs} Each input is represented by its {@link
     * #leastVariable()}, so substituting each input's {@link Signal#function()} for that variable gives {@link
     * #function()}. The kernel has no more nodes than the function. Without inputs, it is the function.
     *
     * @throws IllegalStateException if the decomposition is closed
     */
    public Bdd kernel() {
        return BlockFunctions.kernel(this);
    }

    /** This block and all below it, each before its inputs. */
    List<Block> subtree() {
        List<Block> blocks = new ArrayList<>();
        Deque<Block> waiting = new ArrayDeque<>(List.of(this));
        while (!waiting.isEmpty()) {
            Block block = waiting.pop();
            blocks.add(block);
            block.inputs.reversed().forEach(input -> waiting.push(input.block()));
        }
        return blocks;
    }

    int[] variables() {
        return subtree().stream()
                .filter(block -> block.kind == Kind.VARIABLE)
                .mapToInt(Block::leastVariable)
                .toArray();
    }

    /** {@return the {@linkplain Signal#formula() formula} of the block} */
    @Override
    public String toString() {
        return new Signal(this, false).formula();
    }
}
