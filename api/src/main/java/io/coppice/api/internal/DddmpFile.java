package io.coppice.api.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The content of a DDDMP file. Its variables are the file's ids, from 0 to below {@code .nvars}. */
public final class DddmpFile {
    /** The comment which says that a file's names hold {@code %} and two hexadecimal digits for awkward characters. */
    public static final String ESCAPED_NAMES = "# names are percent-encoded";

    /**
     * Starts the comments that list the ids of the variables outside the support, from the top down. The format has no
     * place for them, and without such comments they are taken to ascend.
     */
    public static final String UNUSED_IDS = "#unusedids";

    public final NodeList nodes = new NodeList();

    /** By variable; null where the file gives none. No two are equal. */
    public @Nullable String[] names = new String[0];

    /** All variables, from the top down. */
    public int[] order = new int[0];

    /** One for each root, or none. */
    public List<String> rootNames = List.of();
}
