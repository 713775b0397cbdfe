package io.coppice.stress.measure;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.stress.RandomForm;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Random diagrams that fill a manager with live nodes, built by ordinary operations. */
final class Ballast implements AutoCloseable {
    static final int VARIABLES = 256;

    private final BddManager manager;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Bdd> forms = new ArrayList<>();

    Ballast(BddManager manager) {
        this.manager = manager;
    }

    /** Adds a diagram of at most about so many nodes. */
    Bdd add(long nodes) {
        Bdd form = new RandomForm(RandomForm.termsFor(nodes), 0, VARIABLES, random).build(manager);
        forms.add(form);
        return form;
    }

    /** Adds a few large diagrams and then ever smaller ones, until they have about so many nodes together. */
    void fill(long nodes) {
        for (long missing = nodes; missing > nodes / 1000; ) {
            missing -= add(missing / 4).nodeCount();
        }
    }

    @Override
    public void close() {
        forms.forEach(Bdd::close);
        forms.clear();
    }
}
