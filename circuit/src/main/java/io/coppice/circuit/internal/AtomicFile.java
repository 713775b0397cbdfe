package io.coppice.circuit.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;

/** Writes a file all at once or not at all: into a new file beside it, which is then renamed. */
final class AtomicFile {
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    /** Writes {@code file}, gzipped if its name asks for that. A symbolic link is followed, not replaced. */
    static void write(Path file, Content content) throws IOException {
        boolean exists = Files.exists(file);
        Path target = exists ? file.toRealPath() : file;
        if (exists && !Files.isRegularFile(target)) {
            throw new FormatException(file.toString(), 0, "this exists, and is not a regular file");
        }
        Path temporary = target.resolveSibling(
                ".coppice-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        OutputStream plain = create(temporary, file);
        try {
            try (plain;
                    OutputStream out = Format.hasGzipEnding(file.toString()) ? new GZIPOutputStream(plain) : plain) {
                if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
                }
                content.writeTo(out);
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    /** Failures name the file that the caller asked for. */
    private static OutputStream create(Path temporary, Path file) throws IOException {
        try {
            return Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW);
        } catch (NoSuchFileException e) {
            throw new NoSuchFileException(file.toString(), null, "its folder does not exist");
        } catch (AccessDeniedException e) {
            throw new AccessDeniedException(file.toString(), null, "its folder cannot be written");
        }
    }
}
