package io.coppice.circuit.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A file being written, in UTF-8 with LF line ends. */
class Sink {
    private static final int LINE_WIDTH = 100;

    private final OutputStream out;
    private final String file;

    Sink(OutputStream out, String file) {
        this.out = new BufferedOutputStream(out, 1 << 16);
        this.file = file;
    }

    /** Returns a sink whose lines go to text. */
    static Sink ofText(Appendable lines, String file) {
        return new Sink(OutputStream.nullOutputStream(), file) {
            @Override
            void line(String text) throws IOException {
                Limits.checkInterrupt();
                lines.append(text).append('\n');
            }
        };
    }

    String file() {
        return file;
    }

    void line(String text) throws IOException {
        Limits.checkInterrupt();
        out.write(text.getBytes(UTF_8));
        out.write('\n');
    }

    /** Writes {@code start} and the words, each after a blank, ending a line that grows long with {@code wrap}. */
    void wrapped(String start, List<String> words, String wrap) throws IOException {
        StringBuilder text = new StringBuilder(start);
        for (int i = 0; i < words.size(); i++) {
            if (i > 0 && text.length() + words.get(i).length() > LINE_WIDTH) {
                line(text.append(wrap).toString());
                text.setLength(0);
                text.append("   ");
            }
            text.append(' ').append(words.get(i));
        }
        line(text.toString());
    }

    void rawByte(int value) throws IOException {
        out.write(value);
    }

    void flush() throws IOException {
        out.flush();
    }

    FormatException refusal(String cause) {
        return new FormatException(file, 0, cause);
    }
}
