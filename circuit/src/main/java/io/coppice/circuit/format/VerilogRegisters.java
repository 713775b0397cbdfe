package io.coppice.circuit.format;

import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Reads the two blocks in which {@link VerilogWriter} puts latches, in a module that marks its implicit clock. */
final class VerilogRegisters {
    private final VerilogLexer lexer;
    private final VerilogExpressions expressions;
    private final Network network;
    private final Map<Integer, Latch.Initial> initials = new HashMap<>();

    final String clock;

    VerilogRegisters(String clock, VerilogLexer lexer, VerilogExpressions expressions, Network network) {
        this.clock = clock;
        this.lexer = lexer;
        this.expressions = expressions;
        this.network = network;
    }

    /** Reads an {@code always} or {@code initial} block of non-blocking assignments. */
    void block() throws IOException {
        boolean initial = lexer.accept("initial");
        if (!initial) {
            for (String word : new String[] {"always", "@", "(", "posedge"}) {
                lexer.expect(word);
            }
            if (!lexer.name().equals(clock)) {
                throw lexer.source.error("'always' is supported only on the implicit clock, " + Text.quote(clock));
            }
            lexer.expect(")");
        }
        lexer.expect("begin");
        while (!lexer.accept("end")) {
            assignment(initial);
        }
    }

    /** Gives the latches their initial values, after the module's last block. */
    void finish() {
        network.latches.replaceAll(latch -> latch.startingAt(initials.getOrDefault(latch.net(), Latch.Initial.FREE)));
    }

    private void assignment(boolean initial) throws IOException {
        int line = lexer.line();
        int[] targets = expressions.targets();
        lexer.expect("<=");
        VerilogValue value = expressions.expression();
        lexer.expect(";");
        for (int i = 0; i < targets.length; i++) {
            if (!initial) {
                network.latch(targets[i], value.bit(i), Latch.Initial.FREE, line);
            } else if (value.bit(i) > Literals.TRUE) {
                throw lexer.source.error(line, "an initial value must be a constant");
            } else {
                initials.put(targets[i], value.bit(i) == Literals.TRUE ? Latch.Initial.ONE : Latch.Initial.ZERO);
            }
        }
    }
}
