package io.coppice.circuit.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.coppice.circuit.internal.files.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class OutputFileTest {
    @TempDir
    Path folder;

    private static void write(Path file) throws IOException {
        TextFiles.write(file, out -> out.append("new"));
    }

    private static void assertRefused(String cause, Path file) {
        String message = assertThrows(IOException.class, () -> write(file)).getMessage();
        assertTrue(message.startsWith(file + ": ") && message.contains(cause), message);
    }

    @Test
    void protectedFilesAndOpenStreamsAreRefused() throws IOException {
        Path kept = Files.writeString(folder.resolve("kept"), "old");
        Files.setPosixFilePermissions(kept, PosixFilePermissions.fromString("r--r--r--"));
        assertRefused("write-protected", kept);
        assertRefused("write-protected", Files.createSymbolicLink(folder.resolve("link"), kept));
        assertEquals("old", Files.readString(kept));
        assertRefused("open stream", Path.of("/dev/fd/999999"));
        assertRefused("loop", Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop")));
    }

    @Test
    void aDanglingLinkIsFollowed() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("target"));
        write(link);
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("new", Files.readString(folder.resolve("target")));
    }

    @Test
    void aReplacedFileKeepsItsOwnerGroupAndPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("theirs"), "old");
        assumeTrue(Files.getAttribute(file, "unix:uid").equals(0), "only root can give a file away");
        Files.setAttribute(file, "unix:uid", 4321);
        Files.setAttribute(file, "unix:gid", 8765);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Map<String, Object> before = Files.readAttributes(file, "unix:uid,gid,mode");
        write(file);
        assertEquals("new", Files.readString(file));
        assertEquals(before, Files.readAttributes(file, "unix:uid,gid,mode"));
    }

    /** Exits in the middle of one write, and has a shutdown hook make another. */
    static final class Exiting {
        private Exiting() {}

        public static void main(String[] arguments) throws IOException {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                try {
                    TextFiles.write(Path.of(arguments[0], "saved"), out -> out.append("whole"));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }));
            TextFiles.write(Path.of(arguments[0], "unfinished"), unused -> System.exit(7));
        }
    }

    @Test
    void anExitLeavesNoTemporaryFileAndLetsHooksWrite() throws IOException, InterruptedException {
        String java = ProcessHandle.current().info().command().orElseThrow();
        String path = System.getProperty("java.class.path") + ":" + System.getProperty("jdk.module.path", "");
        Process process = new ProcessBuilder(java, "-cp", path, Exiting.class.getName(), folder.toString()).start();
        assertEquals(7, process.waitFor());
        assertArrayEquals(new String[] {"saved"}, folder.toFile().list());
        assertEquals("whole", Files.readString(folder.resolve("saved")));
    }
}
