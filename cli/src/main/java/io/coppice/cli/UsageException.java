package io.coppice.cli;

import java.util.function.Supplier;

/** The arguments do not fit each other or the input. The message is all that the user sees. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message);
    }

    /** Returns the result of a call to the library, whose refusal of an argument is the user's to mend. */
    public static <T> T ifIllegal(String prefix, Supplier<T> call) {
        try {
            return call.get();
        } catch (IllegalArgumentException e) {
            throw new UsageException(prefix + e.getMessage());
        }
    }
}
