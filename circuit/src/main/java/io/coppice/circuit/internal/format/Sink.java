package io.coppice.circuit.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.files.OutputFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** A file being written, in UTF-8 with LF line ends. */
public class Sink {
    private static final int LINE_WIDTH = 100;

    private final OutputStream out;
    private final String file;

    private Sink(OutputStream out, String file) {
        this.out = new BufferedOutputStream(out, 1 << 16);
        this.file = file;
    }

    /** What a file holds. */
    public interface Lines {
        void writeTo(Sink sink) throws IOException;
    }

    /** Writes a file, as {@link OutputFile} does. */
    public static void write(Path file, Lines content) throws IOException {
        OutputFile.write(file, out -> write(out, file.toString(), content));
    }

    /** Writes to a stream, flushes it, and leaves it open. */
    public static void write(OutputStream out, String file, Lines content) throws IOException {
        Sink sink = new Sink(out, file);
        content.writeTo(sink);
        sink.out.flush();
    }

    /** Returns a sink whose lines go to text. */
    public static Sink ofText(Appendable lines, String file) {
        return new Sink(OutputStream.nullOutputStream(), file) {
            @Override
            public void line(String text) throws IOException {
                ReadLimits.checkInterrupt();
                lines.append(text).append('\n');
            }
        };
    }

    public String file() {
        return file;
    }

    public void line(String text) throws IOException {
        ReadLimits.checkInterrupt();
        out.write(text.getBytes(UTF_8));
        out.write('\n');
    }

    /** Writes {@code start} and the words, each after a blank, ending a line that grows long with {@code wrap}. */
    public void wrapped(String start, List<String> words, String wrap) throws IOException {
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

    public void rawByte(int value) throws IOException {
        out.write(value);
    }

    public FormatException refusal(String cause) {
        return new FormatException(file, 0, cause);
    }
}
