package io.coppice.circuit.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;

/** Writes any text in the way that netlists are written. Safe for any number of threads. */
public final class TextFiles {
    /** What a file holds. */
    @FunctionalInterface
    public interface Content {
        /** Appends all of it. */
        void writeTo(Appendable out) throws IOException;
    }

    private TextFiles() {}

    /** Writes a file in UTF-8, all at once or not at all, and gzipped if its name ends in {@code .gz}. */
    public static void write(Path file, Content content) throws IOException {
        OutputFile.write(file, out -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
            content.writeTo(text);
            text.flush();
        });
    }
}
