package io.coppice.circuit.internal.format;

import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.format.Undefined;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the options of a read say to the readers. The fields are written only in a fresh copy, before it is shared. */
public final class ReadSettings {
    public boolean strict;
    public Consumer<String> warnings = unused -> {};
    public Consumer<Path> searchedFiles = unused -> {};
    public Undefined undefined = Undefined.REFUSE;
    public Wanted wanted = new Wanted(Wanted.Kind.EVERYTHING, Set.of());
    public @Nullable Top top;

    /** The name of the top model. Unless it is required, a file that has only one model may call that otherwise. */
    public record Top(String name, boolean required) {}

    /** The parts of a circuit that are in demand: of its outputs those with some names, or all if there is no name. */
    public record Wanted(Kind kind, Set<String> outputs) {
        public enum Kind {
            EVERYTHING,
            STATES,
            FUNCTIONS,
            PROPERTIES
        }

        public boolean names(String output) {
            return outputs.isEmpty() || outputs.contains(output);
        }
    }

    public ReadSettings copy() {
        ReadSettings copy = new ReadSettings();
        copy.strict = strict;
        copy.warnings = warnings;
        copy.searchedFiles = searchedFiles;
        copy.undefined = undefined;
        copy.wanted = wanted;
        copy.top = top;
        return copy;
    }

    /** Returns the model that was asked for among those of a file, or null if the choice is the reader's. */
    public @Nullable String top(Collection<String> models, String file) throws FormatException {
        if (top == null || (!top.required() && models.size() == 1)) {
            return null;
        }
        if (!models.contains(top.name())) {
            throw new FormatException(
                    file, 0, "--top names " + Text.quote(top.name()) + ", but the file has " + Text.listed(models));
        }
        return top.name();
    }

    public void warn(FormatException doubt) throws FormatException {
        if (strict) {
            throw doubt;
        }
        warnings.accept(String.valueOf(doubt.getMessage()));
    }
}
