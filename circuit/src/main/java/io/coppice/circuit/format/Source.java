package io.coppice.circuit.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A file being read: its lines or bytes, the number of the current line, and messages that point at it.
 *
 * <p>Lines end with LF, CRLF or CR. They are UTF-8, or else Latin-1, so that different names stay different.
 */
final class Source implements AutoCloseable {
    private static final int BUFFER_SIZE = 1 << 16;

    private final String file;
    private final ReadSettings options;
    private final InputStream in;

    /** Unread bytes lie from {@code position} up to {@code limit}. The buffer grows to hold the longest line. */
    private byte[] buffer = new byte[BUFFER_SIZE];

    private int position;
    private int limit;
    private int line;
    private boolean lineWasEnded = true;

    /** Reads from {@code raw}, which stays open when this is closed. */
    Source(InputStream raw, String file, ReadSettings options) throws IOException {
        this.file = file;
        this.options = options;
        try {
            this.in = Decoding.open(raw);
        } catch (GzipMembers.MalformedException e) {
            throw new FormatException(file, 1, e.getMessage());
        }
    }

    String file() {
        return file;
    }

    ReadSettings options() {
        return options;
    }

    /** Returns the number of the line read last, or 1 before the first. */
    int line() {
        return Math.max(line, 1);
    }

    /** Returns whether the line read last had a line end, which the last line of a cut file has not. */
    boolean lineWasEnded() {
        return lineWasEnded;
    }

    /** Returns the first lines without consuming them, as many as fit in the buffer. */
    String head() throws IOException {
        boolean more = true;
        while (more && limit < buffer.length) {
            more = fill();
        }
        return new String(buffer, 0, limit, ISO_8859_1);
    }

    /** Returns the next line without its end, or null at the end of the file. */
    @Nullable
    String readLine() throws IOException {
        int length = 0;
        do {
            for (int at = position + length; at < limit; at++) {
                byte b = buffer[at];
                if (b == '\n' || b == '\r') {
                    String text = take(at - position);
                    position++;
                    if (b == '\r' && (position < limit || fill()) && buffer[position] == '\n') {
                        position++;
                    }
                    return text;
                }
                if (b == 0) {
                    throw new FormatException(file, line + 1, "a NUL byte where text is expected");
                }
            }
            length = limit - position;
        } while (fill());
        if (length == 0) {
            return null;
        }
        lineWasEnded = false;
        return take(length);
    }

    /** Returns the next byte, or -1 at the end of the file. */
    int readByte() throws IOException {
        return position < limit || fill() ? buffer[position++] & 0xff : -1;
    }

    /** Returns the byte that lies {@code ahead} bytes after the next one without consuming any, or -1. */
    int peek(int ahead) throws IOException {
        while (position + ahead >= limit) {
            if (!fill()) {
                return -1;
            }
        }
        return buffer[position + ahead] & 0xff;
    }

    /** Skips the rest of the file, which lets gzip check its sum. */
    void drain() throws IOException {
        do {
            position = limit;
        } while (fill());
    }

    FormatException error(String cause) {
        return error(line(), cause);
    }

    FormatException error(int at, String cause) {
        return new FormatException(file, at, cause);
    }

    void warn(String cause) throws FormatException {
        options.warn(file, line(), cause);
    }

    /** Parses a decimal number from 0 to {@code max}; {@code what} names it in a message. */
    int number(String word, int max, String what) throws FormatException {
        long value = Text.natural(word, 0, word.length());
        if (value < 0) {
            throw error("expected " + what + ", found " + Text.quote(word));
        }
        if (value > max) {
            throw error(what + " is " + Text.quote(word) + ", past the limit of " + max);
        }
        return (int) value;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private String take(int length) {
        String text = decode(buffer, position, length);
        position += length;
        line++;
        return text;
    }

    private static String decode(byte[] bytes, int from, int length) {
        String text = new String(bytes, from, length, UTF_8);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        byte[] again = text.getBytes(UTF_8);
        boolean valid = Arrays.equals(again, 0, again.length, bytes, from, from + length);
        return valid ? text : new String(bytes, from, length, ISO_8859_1);
    }

    /** Reads more bytes after the unread ones, and returns whether there were any. */
    private boolean fill() throws IOException {
        Limits.checkInterrupt();
        if (position > 0) {
            System.arraycopy(buffer, position, buffer, 0, limit - position);
            limit -= position;
            position = 0;
        } else if (limit == buffer.length) {
            if (limit >= Limits.LINE_LENGTH) {
                throw error(line + 1, "the line is past the limit of " + Limits.LINE_LENGTH + " bytes");
            }
            buffer = Arrays.copyOf(buffer, 2 * limit);
        }
        try {
            int count = in.read(buffer, limit, Math.min(buffer.length - limit, BUFFER_SIZE));
            limit += Math.max(count, 0);
            return count >= 0;
        } catch (GzipMembers.MalformedException e) {
            throw error(line + 1, e.getMessage());
        } catch (CharacterCodingException e) {
            throw error(line + 1, "the UTF-16 text is damaged or cut short");
        }
    }
}
