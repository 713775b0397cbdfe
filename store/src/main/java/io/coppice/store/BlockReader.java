package io.coppice.store;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.core.io.IORuntimeException;

/** Reads numbers and texts from a snapshot, none before the checksum of its block has passed. */
final class BlockReader implements AutoCloseable {
    private final Bytes<byte[]> block = Chronicle.newBuffer();
    private final CRC32C checksum = new CRC32C();
    private final Path file;
    private final DataInputStream unchecked;
    private final DataInputStream checked;
    private long position;

    /** Reads the channel from its start, and leaves it open. */
    BlockReader(Path file, FileChannel channel) throws IOException {
        this.file = file;
        InputStream in = Channels.newInputStream(channel.position(0));
        unchecked = new DataInputStream(new BufferedInputStream(in, SnapshotLayout.MAX_BLOCK_BYTES));
        checked = new DataInputStream(new CheckedInputStream(unchecked, checksum));
    }

    /** Reads what comes before the nodes. */
    Header start() throws IOException {
        int version;
        try {
            if (checked.readLong() != SnapshotLayout.MAGIC) {
                throw new SnapshotException(file, "this is not a Coppice snapshot, or its start is damaged");
            }
            version = checked.readInt();
            if (version < SnapshotLayout.FIRST_VERSION || version > SnapshotLayout.LATEST_VERSION) {
                throw new SnapshotException(
                        file,
                        "the snapshot is damaged or from a later release: it has version " + version
                                + ", and this release reads up to version " + SnapshotLayout.LATEST_VERSION);
            }
        } catch (EOFException e) {
            throw new SnapshotException(file, "this is too short for a Coppice snapshot");
        }
        position = Long.BYTES + Integer.BYTES;
        return Header.read(this, version);
    }

    /** Reads a number that must lie from 0 to below a bound. */
    int number(long bound) throws IOException {
        if (block.readRemaining() == 0 && !nextBlock()) {
            throw damaged("its content ends too soon");
        }
        long value;
        try {
            value = block.readStopBit();
        } catch (BufferUnderflowException | IORuntimeException e) {
            throw damaged("a number is malformed");
        }
        if (value < 0 || value >= bound) {
            throw damaged("the number " + value + " is out of range");
        }
        return (int) value;
    }

    /** Grows as it reads, so that a wrong length takes no memory. */
    String text() throws IOException {
        StringBuilder text = new StringBuilder();
        for (int left = number(Integer.MAX_VALUE); left > 0; left--) {
            text.append((char) number(Character.MAX_VALUE + 1));
        }
        return text.toString();
    }

    /** Returns false for the empty block that ends the file. */
    private boolean nextBlock() throws IOException {
        try {
            int length = checked.readInt();
            if (length < 0 || length > SnapshotLayout.MAX_BLOCK_BYTES) {
                throw damaged("the block at byte " + position + " has an impossible length");
            }
            byte[] content = new byte[length];
            checked.readFully(content);
            if (unchecked.readInt() != (int) checksum.getValue()) {
                throw damaged("the block at byte " + position + " fails its checksum");
            }
            position += length + 2L * Integer.BYTES;
            block.clear().write(content);
            return length > 0;
        } catch (EOFException e) {
            throw damaged("it is cut off in the block at byte " + position);
        }
    }

    void finish() throws IOException {
        if (block.readRemaining() > 0 || nextBlock() || unchecked.read() >= 0) {
            throw damaged("there is more after its end");
        }
    }

    SnapshotException damaged(String cause) {
        return new SnapshotException(file, "the snapshot is damaged: " + cause);
    }

    @Override
    public void close() {
        block.releaseLast();
    }
}
