package io.coppice.circuit.format;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;

/** Undoes what may be wrapped around the text of any format: gzip, a byte-order mark, and UTF-16. */
final class Decoding {
    private static final int MARK_LENGTH = 3;

    private Decoding() {}

    /** Returns the plain content of {@code raw}. Closing the result leaves {@code raw} open. */
    static InputStream open(InputStream raw) throws IOException {
        PushbackInputStream in = new Borrowed(raw);
        int mark = peek(in);
        if (mark >>> 8 == GzipMembers.MAGIC) {
            in = new PushbackInputStream(new GzipMembers(in), MARK_LENGTH);
            mark = peek(in);
        }
        if (mark == 0xefbbbf) {
            in.skipNBytes(MARK_LENGTH);
        }
        return mark >>> 8 == 0xfffe || mark >>> 8 == 0xfeff ? new FromUtf16(in) : in;
    }

    private static int peek(PushbackInputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MARK_LENGTH);
        in.unread(bytes);
        int mark = 0;
        for (int i = 0; i < MARK_LENGTH; i++) {
            mark = mark << 8 | (i < bytes.length ? bytes[i] & 0xff : 0);
        }
        return mark;
    }

    private static final class Borrowed extends PushbackInputStream {
        Borrowed(InputStream raw) {
            super(raw, MARK_LENGTH);
        }

        @Override
        public void close() {
            // The stream belongs to the caller.
        }
    }

    /** UTF-16 text as UTF-8 bytes. */
    private static final class FromUtf16 extends InputStream {
        private final Reader reader;
        private final char[] chars = new char[8192];
        private ByteBuffer pending = ByteBuffer.allocate(0);

        FromUtf16(InputStream in) {
            reader = new InputStreamReader(in, UTF_16.newDecoder());
        }

        @Override
        public int read() throws IOException {
            return refill() ? pending.get() & 0xff : -1;
        }

        @Override
        public int read(byte[] target, int from, int length) throws IOException {
            if (!refill()) {
                return -1;
            }
            int count = Math.min(length, pending.remaining());
            pending.get(target, from, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }

        private boolean refill() throws IOException {
            if (!pending.hasRemaining()) {
                int count = reader.read(chars, 0, chars.length - 1);
                if (count < 0) {
                    return false;
                }
                if (Character.isHighSurrogate(chars[count - 1])) {
                    chars[count++] = (char) reader.read();
                }
                pending = UTF_8.encode(new String(chars, 0, count));
            }
            return true;
        }
    }
}
