package io.coppice.circuit.internal.files;

import static java.util.Objects.requireNonNullElse;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes a file all at once or not at all: into a new file beside it, which is then renamed. A symbolic link is
 * followed, not replaced, and a file that is replaced passes on its owner, group and permissions. A write-protected file
 * and an open stream, such as standard output, are refused. Every failure names the file that the caller asked for.
 */
public final class AtomicFile {
    private static final String SUFFIX = ".tmp";

    /** What a file holds. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** A call to the file system. */
    private interface Step<T> {
        T run() throws IOException;
    }

    private AtomicFile() {}

    /** Tries all but the writing and the renaming, and returns the real path that the file would get. */
    public static Path requireWritable(Path file) throws IOException {
        WriteTarget target = naming(file, () -> WriteTarget.of(file));
        try (TemporaryFile trial = temporaryFor(target)) {
            create(trial, target, file).close();
        }
        return target.path();
    }

    public static void write(Path file, Content content) throws IOException {
        write(file, content, false);
    }

    /** Also survives a loss of power, and removes what killed writers of the same file have left. */
    public static void writeDurably(Path file, Content content) throws IOException {
        write(file, content, true);
    }

    private static void write(Path file, Content content, boolean durable) throws IOException {
        WriteTarget target = naming(file, () -> WriteTarget.of(file));
        if (durable) {
            removeLeftovers(target.folder(), prefixFor(target));
        }
        try (TemporaryFile temporary = temporaryFor(target)) {
            try (FileChannel channel = create(temporary, target, file)) {
                content.writeTo(new KeptOpen(Channels.newOutputStream(channel), file));
                naming(file, () -> complete(channel, durable));
            }
            naming(file, () -> Files.move(temporary.path(), target.path(), StandardCopyOption.ATOMIC_MOVE));
        }
        if (durable) {
            syncFolder(target.folder());
        }
    }

    private static String prefixFor(WriteTarget target) {
        return ".coppice-"
                + Integer.toHexString(
                        String.valueOf(target.path().getFileName()).hashCode()) + "-";
    }

    private static TemporaryFile temporaryFor(WriteTarget target) {
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        return new TemporaryFile(target.folder().resolve(prefixFor(target) + unique + SUFFIX));
    }

    private static FileChannel create(TemporaryFile temporary, WriteTarget target, Path file) throws IOException {
        return naming(file, () -> {
            FileChannel channel = temporary.create();
            try {
                target.passAttributesTo(temporary.path());
            } catch (IOException e) {
                channel.close();
                throw e;
            }
            return channel;
        });
    }

    /** Some file systems report a full disk only when the file is closed. */
    private static FileChannel complete(FileChannel channel, boolean durable) throws IOException {
        if (durable) {
            channel.force(true);
        }
        channel.close();
        return channel;
    }

    private static <T> T naming(Path file, Step<T> step) throws IOException {
        try {
            return step.run();
        } catch (IOException e) {
            throw named(file, e);
        }
    }

    /** The system's own exceptions name the temporary file, or none. An interrupt keeps its type. */
    private static IOException named(Path file, IOException failure) {
        if (failure instanceof ClosedByInterruptException) {
            return failure;
        }
        String name = file.toString();
        String reason = failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
        IOException named = switch (failure) {
            case NoSuchFileException unused -> new NoSuchFileException(name, null, "its folder does not exist");
            case AccessDeniedException unused ->
                new AccessDeniedException(name, null, requireNonNullElse(reason, "its folder is not writable"));
            default -> new FileSystemException(name, null, requireNonNullElse(reason, failure.toString()));
        };
        named.initCause(failure);
        return named;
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
        private final Path file;

        KeptOpen(OutputStream out, Path file) {
            super(out);
            this.file = file;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
                out.write(bytes, offset, length);
            } catch (IOException e) {
                throw named(file, e);
            }
        }

        @Override
        public void close() {}
    }
}
