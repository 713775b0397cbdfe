package io.coppice.store;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import net.openhft.chronicle.bytes.Bytes;

/** Writes numbers and texts into the blocks of a snapshot. */
final class BlockWriter implements AutoCloseable {
    private final Bytes<byte[]> block = Chronicle.newBuffer();
    private final CRC32C checksum = new CRC32C();
    private final DataOutputStream unchecked;
    private final DataOutputStream checked;

    BlockWriter(OutputStream out) {
        unchecked = new DataOutputStream(new BufferedOutputStream(out, SnapshotLayout.MAX_BLOCK_BYTES));
        checked = new DataOutputStream(new CheckedOutputStream(unchecked, checksum));
    }

    void start(int version) throws IOException {
        checked.writeLong(SnapshotLayout.MAGIC);
        checked.writeInt(version);
    }

    /** Seven bits a byte, the lowest first, with the top bit set in all but the last. The number is not negative. */
    void number(long value) throws IOException {
        block.writeStopBit(value);
        if (block.readRemaining() >= SnapshotLayout.BLOCK_BYTES) {
            endBlock();
        }
    }

    /** As UTF-16 code units, which can hold every Java string. */
    void text(String value) throws IOException {
        number(value.length());
        for (int i = 0; i < value.length(); i++) {
            number(value.charAt(i));
        }
    }

    private void endBlock() throws IOException {
        checked.writeInt((int) block.readRemaining());
        checked.write(block.toByteArray());
        unchecked.writeInt((int) checksum.getValue());
        block.clear();
    }

    void finish() throws IOException {
        if (block.readRemaining() > 0) {
            endBlock();
        }
        endBlock();
        unchecked.flush();
    }

    @Override
    public void close() {
        block.releaseLast();
    }
}
