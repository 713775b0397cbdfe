package io.coppice.store;

import java.io.IOException;
import java.nio.file.Path;

/** A file is no snapshot, is damaged, is of a later version, is the checkpoint of other work, or may not be replaced. */
public final class SnapshotException extends IOException {
    private static final long serialVersionUID = 1;

    SnapshotException(Path file, String cause) {
        super(file + ": " + cause);
    }
}
