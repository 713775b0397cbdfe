package io.coppice.circuit.internal.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The place that a name leads to, if a new file may be put there.
 *
 * @param path absolute, and free of symbolic links
 * @param replaced the attributes of the file that is there, if there is one and the system has them
 */
record WriteTarget(Path path, @Nullable PosixFileAttributes replaced) {
    private static final int MAX_LINKS = 40;

    /** Names in these folders stand for files that some process has open. */
    private static final List<String> DESCRIPTOR_FOLDERS = List.of("/proc", "/dev/fd");

    private static final List<String> STANDARD_STREAMS = List.of("/dev/stdout", "/dev/stderr");

    static WriteTarget of(Path file) throws IOException {
        Path path = followLinks(file);
        BasicFileAttributes attributes;
        try {
            attributes = Files.readAttributes(path, BasicFileAttributes.class);
        } catch (NoSuchFileException absent) {
            return new WriteTarget(path, null);
        }
        if (attributes.isDirectory()) {
            throw refusal(file, "it is a folder. Name a file in it");
        }
        if (!attributes.isRegularFile()) {
            throw refusal(file, "this exists, and is not a regular file");
        }
        if (isStandardStream(path)) {
            throw refusal(file, "standard output or standard error goes to this file, so it is not replaced");
        }
        PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        PosixFileAttributes replaced = view == null ? null : view.readAttributes();
        // The system lets root write anything, so the bit is asked too.
        if (!Files.isWritable(path)
                || (replaced != null && !replaced.permissions().contains(PosixFilePermission.OWNER_WRITE))) {
            throw new AccessDeniedException(file.toString(), null, "it is write-protected, so it is not replaced");
        }
        return new WriteTarget(path, replaced);
    }

    /** Goes link by link, since the last may dangle, and since the real path does not show a descriptor on the way. */
    private static Path followLinks(Path file) throws IOException {
        Path path = file.toAbsolutePath();
        for (int links = 0; links <= MAX_LINKS; links++) {
            Path parent = path.getParent();
            if (parent == null) {
                return path;
            }
            if (!Files.isDirectory(parent)) {
                throw new NoSuchFileException(file.toString(), null, "its folder does not exist");
            }
            Path folder = parent.toRealPath();
            if (DESCRIPTOR_FOLDERS.stream().anyMatch(folder::startsWith)) {
                throw refusal(file, "it stands for an open stream, such as standard output. Name a regular file");
            }
            path = folder.resolve(path.getFileName());
            if (!Files.isSymbolicLink(path)) {
                return path;
            }
            path = folder.resolve(Files.readSymbolicLink(path));
        }
        throw refusal(file, "its symbolic links form a loop");
    }

    private static boolean isStandardStream(Path path) throws IOException {
        for (String name : STANDARD_STREAMS) {
            Path stream = Path.of(name);
            if (Files.isRegularFile(stream) && Files.isSameFile(path, stream)) {
                return true;
            }
        }
        return false;
    }

    private static FileSystemException refusal(Path file, String cause) {
        return new FileSystemException(file.toString(), null, cause);
    }

    Path folder() {
        return path.resolveSibling(".");
    }

    /** Gives a new file the owner, the group and the permissions of the one that it is to replace. */
    void passAttributesTo(Path successor) throws IOException {
        if (replaced == null) {
            return;
        }
        PosixFileAttributeView view = Files.getFileAttributeView(successor, PosixFileAttributeView.class);
        PosixFileAttributes fresh = view.readAttributes();
        try {
            if (!fresh.group().equals(replaced.group())) {
                view.setGroup(replaced.group());
            }
            if (!fresh.owner().equals(replaced.owner())) {
                view.setOwner(replaced.owner());
            }
        } catch (FileSystemException notPermitted) {
            String owner = replaced.owner().getName() + ":" + replaced.group().getName();
            throw refusal(path, "it belongs to " + owner + ", which a new file in its place could not keep");
        }
        if (!fresh.permissions().equals(replaced.permissions())) {
            view.setPermissions(replaced.permissions());
        }
    }
}
