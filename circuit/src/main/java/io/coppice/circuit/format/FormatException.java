package io.coppice.circuit.format;

import java.io.IOException;

/**
 * A file is malformed or past a limit, or a netlist cannot be put into the format asked for. The message is
 * {@code FILE:LINE: cause}, or {@code FILE: cause} where no line is at fault.
 */
public final class FormatException extends IOException {
    private static final long serialVersionUID = 1L;

    /** The name of the file at fault. */
    private final String file;

    /** The line at fault, or 0. */
    private final int line;

    /** Makes the exception for a line of a file, or for line 0 if no line is at fault. */
    public FormatException(String file, int line, String cause) {
        super(file + (line == 0 ? "" : ":" + line) + ": " + cause);
        this.file = file;
        this.line = line;
    }

    /** Returns the name of the file at fault. */
    public String file() {
        return file;
    }

    /** Returns the line at fault, counted from 1, or 0 if there is none. */
    public int line() {
        return line;
    }
}
