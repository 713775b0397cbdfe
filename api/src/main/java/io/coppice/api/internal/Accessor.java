package io.coppice.api.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An object through which a package shows what users must not see to sibling modules. The owning class installs it
 * while it is initialised, and the first user sees to it that this has happened.
 *
 * @param <T> what is shown
 */
public final class Accessor<T> {
    private final String owner;
    private final @Nullable ClassLoader loader;
    private volatile @Nullable T installed;

    public Accessor(Class<?> owner) {
        this(owner.getName(), owner.getClassLoader());
    }

    /** For an owner that is not public. */
    public Accessor(String owner, @Nullable ClassLoader loader) {
        this.owner = owner;
        this.loader = loader;
    }

    public void install(T value) {
        installed = value;
    }

    public T get() {
        if (installed == null) {
            try {
                Class.forName(owner, true, loader);
            } catch (ClassNotFoundException missing) {
                throw new LinkageError(owner + " is missing from its module", missing);
            }
        }
        return Objects.requireNonNull(installed);
    }
}
