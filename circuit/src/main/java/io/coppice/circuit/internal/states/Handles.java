package io.coppice.circuit.internal.states;

import io.coppice.api.Bdd;
import java.util.ArrayList;
import java.util.List;

/** Handles that are closed together, however the work ends. */
public final class Handles implements AutoCloseable {
    private final List<Bdd> all = new ArrayList<>();

    public Bdd keep(Bdd function) {
        all.add(function);
        return function;
    }

    @Override
    public void close() {
        all.forEach(Bdd::close);
    }
}
