package io.coppice.circuit.internal.files;

import io.coppice.circuit.format.FormatException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;

/**
 * What all writers of files have in common. A file is written all at once or not at all, and gzipped if its name asks
 * for that. A symbolic link is followed, and a file that is replaced passes on its owner, group and permissions. Safe for
 * any number of threads.
 */
public final class OutputFile {
    private OutputFile() {}

    /**
     * Refuses, before any work, a file that a writer would refuse after it. Returns the absolute path, free of symbolic
     * links, at which the file would be written.
     *
     * @throws IOException if the file is write-protected, is no regular file, is an open stream such as standard output
     *     or could not keep its owner, or if its folder is missing or not writable
     */
    public static Path requireWritable(Path file) throws IOException {
        return AtomicFile.requireWritable(file);
    }

    public static void write(Path file, AtomicFile.Content content) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new FormatException(file.toString(), 0, "this exists, and is not a regular file");
        }
        AtomicFile.write(file, plain -> {
            try (OutputStream out = FileNames.hasGzipEnding(file.toString()) ? new GZIPOutputStream(plain) : plain) {
                content.writeTo(out);
            }
        });
    }
}
