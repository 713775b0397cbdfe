package io.coppice.circuit.format;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a file is read. Input that could change an answer is refused, and warnings are only for what cannot. Immutable.
 */
public final class ReadOptions {
    // Written only in a fresh copy, before it is returned.
    private boolean strict;
    private Consumer<String> warnings = unused -> {};
    private Consumer<Path> searchedFiles = unused -> {};
    private Undefined undefined = Undefined.REFUSE;
    private Demand demand = Demand.EVERYTHING;
    private @Nullable Top top;

    /** The name of the top model. Unless it is required, a file that has only one model may call that otherwise. */
    private record Top(String name, boolean required) {}

    private ReadOptions() {}

    /** Returns the options that refuse a file if anything depends on an undefined net, and report no warnings. */
    public static ReadOptions defaults() {
        return new ReadOptions();
    }

    private ReadOptions with(Consumer<ReadOptions> change) {
        ReadOptions copy = new ReadOptions();
        copy.strict = strict;
        copy.warnings = warnings;
        copy.searchedFiles = searchedFiles;
        copy.undefined = undefined;
        copy.demand = demand;
        copy.top = top;
        change.accept(copy);
        return copy;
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
        return with(copy -> copy.demand = Objects.requireNonNull(parts, "parts"));
    }

    /** Returns these options with the model of BLIF or the module of Verilog that is the circuit. */
    public ReadOptions withTop(String name) {
        return with(copy -> copy.top = new Top(Objects.requireNonNull(name, "name"), true));
    }

    /** Returns what {@link #withTop} does, except that a file with a single model gives that, whatever its name. */
    public ReadOptions withTopIfSeveral(String name) {
        return with(copy -> copy.top = new Top(Objects.requireNonNull(name, "name"), false));
    }

    void noteSearched(Path file) {
        searchedFiles.accept(file);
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
        warnings.accept(FormatException.message(file, line, cause));
    }
}
