package io.coppice.circuit.internal;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes a file all at once or not at all: into a new file beside it, which is then renamed. A symbolic link is
 * followed, not replaced.
 */
public final class AtomicFile {
    private static final String SUFFIX = ".tmp";

    /** What a file holds. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    public static void write(Path file, Content content) throws IOException {
        write(file, content, false);
    }

    /** Also survives a loss of power, and removes what killed writers of the same file have left. */
    public static void writeDurably(Path file, Content content) throws IOException {
        write(file, content, true);
    }

    private static void write(Path file, Content content, boolean durable) throws IOException {
        boolean exists = Files.exists(file);
        Path target = exists ? file.toRealPath() : file.toAbsolutePath();
        if (exists && !Files.isRegularFile(target)) {
            throw new FileSystemException(file.toString(), null, "this exists, and is not a regular file");
        }
        Path folder = target.resolveSibling(".");
        String prefix = ".coppice-"
                + Integer.toHexString(String.valueOf(target.getFileName()).hashCode()) + "-";
        if (durable) {
            removeLeftovers(folder, prefix);
        }
        Path temporary = folder.resolve(
                prefix + Long.toHexString(ThreadLocalRandom.current().nextLong()) + SUFFIX);
        try {
            try (FileChannel channel = create(temporary, file)) {
                if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
                }
                content.writeTo(new KeptOpen(Channels.newOutputStream(channel)));
                if (durable) {
                    channel.force(true);
                }
            }
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
        if (durable) {
            syncFolder(folder);
        }
    }

    /** Failures name the file that the caller asked for. */
    private static FileChannel create(Path temporary, Path file) throws IOException {
        try {
            return FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        } catch (NoSuchFileException e) {
            throw new NoSuchFileException(file.toString(), null, "its folder does not exist");
        } catch (AccessDeniedException e) {
            throw new AccessDeniedException(file.toString(), null, "its folder cannot be written");
        }
    }

    /** A writer of the same file that is still running then fails to rename, which leaves the file whole too. */
    private static void removeLeftovers(Path folder, String prefix) {
        try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(folder, prefix + "*" + SUFFIX)) {
            for (Path leftover : leftovers) {
                Files.deleteIfExists(leftover);
            }
        } catch (IOException unreadable) {
            // Making the new file tells what is wrong with the folder, if that matters.
        }
    }

    private static void syncFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Not every system can sync a folder. The file is then whole under its old content or its new one.
        }
    }

    /** Lets the content close its stream before the file is synced. */
    private static final class KeptOpen extends FilterOutputStream {
        KeptOpen(OutputStream out) {
            super(out);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
        }

        @Override
        public void close() {}
    }
}
