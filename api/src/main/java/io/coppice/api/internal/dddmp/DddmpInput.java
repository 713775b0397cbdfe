package io.coppice.api.internal.dddmp;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The lines and bytes of a DDDMP file, and how to complain about them. */
public interface DddmpInput {
    /** The next line without its end, or null at the end of the file. */
    @Nullable
    String readLine() throws IOException;

    /** Whether the line that was read last had a line end. */
    boolean lineWasEnded();

    /** The next byte, or -1 at the end of the file. */
    int readByte() throws IOException;

    /** Whether to look at what follows {@code .end}. A pipe may stay open after it, with nothing more to come. */
    boolean mayGoOn() throws IOException;

    /** The number of the line that was read last. */
    int line();

    IOException error(int line, String cause);
}
