package io.coppice.circuit.format;

import io.coppice.circuit.internal.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;

/** A file that is written all at once or not at all, gzipped if its name asks for that. */
final class OutputFile {
    private OutputFile() {}

    static void write(Path file, AtomicFile.Content content) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new FormatException(file.toString(), 0, "this exists, and is not a regular file");
        }
        AtomicFile.write(file, plain -> {
            try (OutputStream out = Format.hasGzipEnding(file.toString()) ? new GZIPOutputStream(plain) : plain) {
                content.writeTo(out);
            }
        });
    }
}
