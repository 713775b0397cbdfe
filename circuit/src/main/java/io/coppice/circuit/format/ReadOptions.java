package io.coppice.circuit.format;

import java.util.Collection;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a file is read. Input that could change an answer is refused, and warnings are only for what cannot. Immutable.
 */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(false, null, Undefined.REFUSE, Demand.EVERYTHING, null);

    private final boolean strict;
    private final @Nullable Consumer<String> warnings;
    private final Undefined undefined;
    private final Demand demand;
    private final @Nullable Top top;

    /** The name of the top model. Unless it is required, a file that has only one model may call that otherwise. */
    record Top(String name, boolean required) {}

    private ReadOptions(
            boolean strict,
            @Nullable Consumer<String> warnings,
            Undefined undefined,
            Demand demand,
            @Nullable Top top) {
        this.strict = strict;
        this.warnings = warnings;
        this.undefined = undefined;
        this.demand = demand;
        this.top = top;
    }

    /** Returns the options that refuse a file if anything depends on an undefined net, and report no warnings. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /** Returns these options, with every warning a {@link FormatException} if {@code strict}. */
    public ReadOptions withStrict(boolean strict) {
        return new ReadOptions(strict, warnings, undefined, demand, top);
    }

    /** Returns these options, passing each warning to {@code warnings} as {@code FILE:LINE: cause}. */
    public ReadOptions withWarnings(Consumer<String> warnings) {
        return new ReadOptions(strict, Objects.requireNonNull(warnings, "warnings"), undefined, demand, top);
    }

    /** Returns these options with a meaning for undriven nets, {@code x}, {@code z} and {@code $undef}. */
    public ReadOptions withUndefined(Undefined meaning) {
        return new ReadOptions(strict, warnings, Objects.requireNonNull(meaning, "meaning"), demand, top);
    }

    /** Returns these options for a caller that uses only some parts of the circuit. */
    public ReadOptions withDemand(Demand parts) {
        return new ReadOptions(strict, warnings, undefined, Objects.requireNonNull(parts, "parts"), top);
    }

    /** Returns these options with the model of BLIF or the module of Verilog that is the circuit. */
    public ReadOptions withTop(String name) {
        return withTop(new Top(Objects.requireNonNull(name, "name"), true));
    }

    /** Returns what {@link #withTop} does, except that a file with a single model gives that, whatever its name. */
    public ReadOptions withTopIfSeveral(String name) {
        return withTop(new Top(Objects.requireNonNull(name, "name"), false));
    }

    private ReadOptions withTop(Top choice) {
        return new ReadOptions(strict, warnings, undefined, demand, choice);
    }

    Undefined undefined() {
        return undefined;
    }

    Demand demand() {
        return demand;
    }

    /** Returns the model that was asked for among those of a file, or null if the choice is the reader's. */
    @Nullable
    String top(Collection<String> models, String file) throws FormatException {
        if (top == null || (!top.required() && models.size() == 1)) {
            return null;
        }
        if (!models.contains(top.name())) {
            throw new FormatException(
                    file, 0, "--top names " + Text.quote(top.name()) + ", but the file has " + Text.listed(models));
        }
        return top.name();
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
