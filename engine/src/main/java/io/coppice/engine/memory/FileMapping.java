package io.coppice.engine.memory;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Address space that is backed by a private file, which has no name once it is mapped. */
final class FileMapping implements Mapping {
    private static final byte[] ZEROS = new byte[1 << 16];

    private final Arena arena = Arena.ofShared();
    private final RandomAccessFile file;
    private final File name;
    private final long address;
    private long writtenBytes;

    FileMapping(Path directory, long bytes) {
        // An interrupt would close the channel under the call to map.
        boolean interrupted = Thread.interrupted();
        try {
            Path path = Files.createTempFile(directory, "coppice", ".arena");
            name = path.toFile();
            try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
                address = channel.map(FileChannel.MapMode.READ_WRITE, 0, bytes, arena)
                        .address();
                file = new RandomAccessFile(name, "rw");
            } finally {
                name.delete();
            }
        } catch (IOException e) {
            arena.close();
            throw new OutOfRoomException("cannot map a file in " + directory + ": " + e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public long address() {
        return address;
    }

    /** Writes real zeros, since touching a hole of a mapped file on a full disk kills the JVM. */
    @Override
    public boolean back(long bytes) {
        try {
            file.seek(writtenBytes);
            while (writtenBytes < bytes) {
                file.write(ZEROS);
                writtenBytes += ZEROS.length;
            }
            return true;
        } catch (IOException diskFull) {
            return false;
        }
    }

    @Override
    public void discard(long offset, long bytes) {
        Memory.zero(address + offset, bytes);
    }

    @Override
    public void useHugePages(long bytes) {
        // File systems have no huge pages to give.
    }

    @Override
    public void close() {
        arena.close();
        try {
            file.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            name.delete(); // where an open file cannot lose its name
        }
    }
}
