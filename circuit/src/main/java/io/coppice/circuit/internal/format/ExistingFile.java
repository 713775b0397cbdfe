package io.coppice.circuit.internal.format;

import io.coppice.circuit.format.FormatException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Looks at the file that a witness or an order is to replace. Their names have no ending that would tell its kind. */
public final class ExistingFile {
    private static final Pattern WITNESS_START = Pattern.compile("[012] ([bj][0-9]+ ?)+");

    private ExistingFile() {}

    /**
     * Refuses a file unless it is absent, is blank, or starts like one of the kind.
     *
     * @param isOfKind is given the first lines that are not blank, trimmed
     */
    public static void requireKind(Path file, String kind, Predicate<List<String>> isOfKind) throws IOException {
        if (Files.isRegularFile(file) && !startsLike(file, isOfKind)) {
            throw new FormatException(
                    file.toString(), 0, "this is not " + kind + ", so it is not replaced by one. Choose another name");
        }
    }

    private static boolean startsLike(Path file, Predicate<List<String>> isOfKind) throws IOException {
        try {
            return Source.read(file, new ReadSettings(), source -> {
                long headLines = source.head().lines().count();
                List<String> lines = new ArrayList<>();
                for (long left = headLines; left > 0; left--) {
                    String line = source.readLine();
                    if (line != null && !Text.trim(line).isEmpty()) {
                        lines.add(Text.trim(line));
                    }
                }
                return lines.isEmpty() ? source.readLine() == null : isOfKind.test(lines);
            });
        } catch (FormatException noText) {
            return false;
        }
    }

    public static boolean isWitness(List<String> lines) {
        return lines.size() > 1
                && WITNESS_START.matcher(lines.get(0) + " " + lines.get(1)).matches();
    }
}
