package io.coppice.circuit.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.api.BddManager;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.format.NetlistFiles;
import io.coppice.circuit.format.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** Small circuits from text, in which {@code /} between blanks stands for a line end. */
final class Designs {
    private Designs() {}

    /** The content shows the format. */
    static Netlist of(String text) {
        byte[] content = (text.replace(" / ", "\n") + "\n").getBytes(UTF_8);
        try {
            return NetlistFiles.read(new ByteArrayInputStream(content), "design", ReadOptions.defaults());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the verdict in small letters, or the message of the refusal. */
    static String compared(String first, String second, Matching matching, UnaryOperator<Equivalence> change) {
        try (BddManager manager = BddManager.create()) {
            return change.apply(Equivalence.of(of(first), of(second), matching))
                    .check(manager, VerifyOptions.defaults())
                    .verdict()
                    .name()
                    .toLowerCase(Locale.ROOT);
        } catch (IllegalArgumentException refusal) {
            return refusal.getMessage();
        }
    }

    /** Checks both orders of the circuits, for a verdict or for a part of a refusal. */
    static void assertCompared(String expected, String first, String second, Matching matching) {
        for (String outcome : List.of(
                compared(first, second, matching, question -> question),
                compared(second, first, matching, question -> question))) {
            assertTrue(outcome.contains(expected), outcome);
        }
    }
}
