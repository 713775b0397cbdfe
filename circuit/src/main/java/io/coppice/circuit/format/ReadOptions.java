package io.coppice.circuit.format;

import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a reader does about input that is doubtful but usable, such as an undriven net. Immutable. */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(false, null);

    private final boolean strict;
    private final @Nullable Consumer<String> warnings;

    private ReadOptions(boolean strict, @Nullable Consumer<String> warnings) {
        this.strict = strict;
        this.warnings = warnings;
    }

    /** Returns the options that accept doubtful input and discard the warnings. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** Returns these options, with every warning a {@link FormatException} if {@code strict}. */
    public ReadOptions withStrict(boolean strict) {
        return new ReadOptions(strict, warnings);
    }

    /** Returns these options, passing each warning to {@code warnings} as {@code FILE:LINE: cause}. */
    public ReadOptions withWarnings(Consumer<String> warnings) {
        return new ReadOptions(strict, Objects.requireNonNull(warnings, "warnings"));
    }

    void warn(String file, int line, String cause) throws FormatException {
        if (strict) {
            throw new FormatException(file, line, cause);
        }
        if (warnings != null) {
            warnings.accept(FormatException.message(file, line, cause));
        }
    }
}
