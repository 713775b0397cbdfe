package io.coppice.circuit.verify;

import java.util.BitSet;

/** Ends an equivalence check, on whichever thread finds inputs under which the circuits differ. */
final class Difference extends RuntimeException {
    private static final long serialVersionUID = 1;

    final Method method;
    final int obligation;
    final BitSet inputs;

    Difference(Method method, int obligation, BitSet inputs) {
        super(null, null, false, false);
        this.method = method;
        this.obligation = obligation;
        this.inputs = inputs;
    }
}
