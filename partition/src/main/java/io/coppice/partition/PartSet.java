package io.coppice.partition;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.partition.internal.spill.Partition;
import java.util.BitSet;
import java.util.function.UnaryOperator;

/**
 * A function as the disjunction or the conjunction of parts, with no windows. It is not canonical, but one quantifier
 * distributes over the parts, whatever the variables. Immutable, and safe for any number of threads.
 */
public final class PartSet implements AutoCloseable {
    private final PartitionSpace space;
    private final Form form;
    private final long key;

    PartSet(PartitionSpace space, Form form, long key) {
        this.space = space;
        this.form = form;
        this.key = key;
    }

    /** Returns whether the function is the disjunction or the conjunction of the parts. */
    public Form form() {
        return form;
    }

    private Bdd own(Partition partition) {
        return space.part(partition, space, key);
    }

    private PartSet map(Form newForm, UnaryOperator<Bdd> operation) {
        return new PartSet(space, newForm, space.make((partition, unused) -> operation.apply(own(partition))));
    }

    /** Returns the complement, in the other form. */
    public PartSet not() {
        return map(form == Form.DISJUNCTIVE ? Form.CONJUNCTIVE : Form.DISJUNCTIVE, Bdd::not);
    }

    /**
     * Returns the function with variables quantified existentially.
     *
     * @throws IllegalStateException if it is a conjunction
     */
    public PartSet exists(int... variables) {
        requireForm(Form.DISJUNCTIVE, "existential quantification distributes only over a disjunction");
        return map(form, part -> part.exists(part.manager().variableSet(variables)));
    }

    /**
     * Returns the function with variables quantified universally.
     *
     * @throws IllegalStateException if it is a disjunction
     */
    public PartSet forAll(int... variables) {
        requireForm(Form.CONJUNCTIVE, "universal quantification distributes only over a conjunction");
        return map(form, part -> part.forAll(part.manager().variableSet(variables)));
    }

    private void requireForm(Form needed, String reason) {
        if (form != needed) {
            throw new IllegalStateException(reason);
        }
    }

    /** Returns the value where exactly the given variables are true. */
    public boolean evaluate(BitSet assignment) {
        boolean neutral = form == Form.CONJUNCTIVE;
        return space.holdsInAll((partition, unused) -> own(partition).evaluate(assignment) == neutral) == neutral;
    }

    /** Returns the function as one diagram of another manager. */
    public Bdd join(BddManager target) {
        Bdd all = target.constant(form == Form.CONJUNCTIVE);
        for (int window = 0; window < space.windowCount(); window++) {
            try (Bdd before = all;
                    Bdd part = space.in(window, partition -> own(partition).transferTo(target))) {
                all = form == Form.CONJUNCTIVE ? before.and(part) : before.or(part);
            }
        }
        return all;
    }

    /** Releases the parts. Closing again does nothing. */
    @Override
    public void close() {
        space.release(key);
    }
}
