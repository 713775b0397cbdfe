package io.coppice.api.internal;

import io.coppice.api.BddManager;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How names that come from files and other managers reach a manager. Here every text is a name, {@code #7} too, and a
 * variable without one has null.
 */
public abstract class NameAccess {
    private static final Accessor<NameAccess> ACCESSOR =
            new Accessor<>("io.coppice.api.VariableNames", BddManager.class.getClassLoader());
    private static final int MAX_DIGITS = 9;

    protected NameAccess() {}

    public static void install(NameAccess access) {
        ACCESSOR.install(access);
    }

    public static NameAccess get() {
        return ACCESSOR.get();
    }

    /** The number in a text that is {@code #} and up to nine digits, or else -1. */
    public static int numberIn(String text) {
        boolean isNumber = text.length() > 1 && text.length() <= 1 + MAX_DIGITS && text.charAt(0) == '#';
        for (int i = 1; isNumber && i < text.length(); i++) {
            isNumber = text.charAt(i) >= '0' && text.charAt(i) <= '9';
        }
        return isNumber ? Integer.parseInt(text, 1, text.length(), 10) : -1;
    }

    /** The name that a variable was given, if any. */
    public abstract @Nullable String givenName(BddManager manager, int variable);

    /** Finds or makes the variable with a name, or the one with the number if the name is null. */
    public abstract int match(BddManager manager, @Nullable String name, int number);

    /** The given names of the first variables. */
    public final @Nullable String[] givenNames(BddManager manager, int count) {
        @Nullable String[] names = new String[count];
        Arrays.setAll(names, variable -> givenName(manager, variable));
        return names;
    }

    /**
     * Finds or makes a variable for each name. A null at index {@code i} stands for variable {@code i}. A manager without
     * variables numbers them as they are listed. In any other, the numbered ones are made first, so that no new name
     * takes their place.
     */
    public abstract int[] declareAll(BddManager manager, @Nullable String[] names);
}
