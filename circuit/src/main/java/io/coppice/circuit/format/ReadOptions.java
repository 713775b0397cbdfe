package io.coppice.circuit.format;

import io.coppice.circuit.internal.format.ReadSettings;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * How a file is read. Input that could change an answer is refused, and warnings are only for what cannot. Immutable.
 */
public final class ReadOptions {
    final ReadSettings settings;

    private ReadOptions(ReadSettings settings) {
        this.settings = settings;
    }

    /** Returns the options that refuse a file if anything depends on an undefined net, and report no warnings. */
    public static ReadOptions defaults() {
        return new ReadOptions(new ReadSettings());
    }

    private ReadOptions with(Consumer<ReadSettings> change) {
        ReadSettings copy = settings.copy();
        change.accept(copy);
        return new ReadOptions(copy);
    }

    /** Returns these options, with every warning a {@link FormatException} if {@code strict}. */
    public ReadOptions withStrict(boolean strict) {
        return with(copy -> copy.strict = strict);
    }

    /** Returns these options, passing each warning to {@code warnings} as {@code FILE:LINE: cause}. */
    public ReadOptions withWarnings(Consumer<String> warnings) {
        return with(copy -> copy.warnings = Objects.requireNonNull(warnings, "warnings"));
    }

    /** Returns these options, passing each file that BLIF's {@code .search} names to a listener before it is read. */
    public ReadOptions withSearchedFiles(Consumer<Path> listener) {
        return with(copy -> copy.searchedFiles = Objects.requireNonNull(listener, "listener"));
    }

    /** Returns these options with a meaning for undriven nets, {@code x}, {@code z} and {@code $undef}. */
    public ReadOptions withUndefined(Undefined meaning) {
        return with(copy -> copy.undefined = Objects.requireNonNull(meaning, "meaning"));
    }

    /** Returns these options for a caller that uses only some parts of the circuit. */
    public ReadOptions withDemand(Demand parts) {
        return with(copy -> copy.wanted = parts.wanted);
    }

    /** Returns these options with the model of BLIF or the module of Verilog that is the circuit. */
    public ReadOptions withTop(String name) {
        return with(copy -> copy.top = new ReadSettings.Top(Objects.requireNonNull(name, "name"), true));
    }

    /** Returns what {@link #withTop} does, except that a file with a single model gives that, whatever its name. */
    public ReadOptions withTopIfSeveral(String name) {
        return with(copy -> copy.top = new ReadSettings.Top(Objects.requireNonNull(name, "name"), false));
    }
}
