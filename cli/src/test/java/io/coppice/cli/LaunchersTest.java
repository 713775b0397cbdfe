package io.coppice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs a copy of the launcher, by itself and through {@code ./coppice}, with a jar that points at the classes under test. */
@Timeout(300)
@DisabledOnOs(OS.WINDOWS)
class LaunchersTest {
    private static final String ARCHIVE = "distribution/src/main/archive";
    private static final String JAVA_HOME = System.getProperty("java.home");
    private static final int TERMINATED = 143;

    @TempDir
    static Path root;

    @BeforeAll
    static void install() throws IOException {
        for (String part : List.of("coppice", "scripts", ARCHIVE)) {
            try (Stream<Path> files = Files.walk(Pages.ROOT.resolve(part))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    Path copy = root.resolve(Pages.ROOT.relativize(file));
                    Files.createDirectories(copy.getParent());
                    Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
                }
            }
        }
        Path installs = Files.createDirectories(root.resolve("cli/target/installs"));
        Files.createSymbolicLink(installs.resolve("current"), root.resolve(ARCHIVE));
        writeJar(root.resolve(ARCHIVE).resolve("coppice.jar"));
        Files.createFile(root.resolve("pom.xml"));
        Files.createFile(root.resolve("cli/pom.xml"));
        Files.writeString(root.resolve("and.bench"), "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n");
        Files.createFile(root.resolve(ARCHIVE).resolve("stamp"));
    }

    private static void writeJar(Path file) throws IOException {
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
        attributes.put(
                Attributes.Name.CLASS_PATH,
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                        .map(entry -> Path.of(entry).toUri().toString())
                        .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(file), manifest).close();
    }

    private static Process start(String script, Map<String, String> variables, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(root.resolve(script).toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(root.toFile()).redirectErrorStream(true);
        builder.environment().putAll(Map.of("JAVA_HOME", JAVA_HOME, "COPPICE_CACHE", "off"));
        builder.environment().putAll(variables);
        return builder.start();
    }

    private static void assertEnds(int code, String text, Process process) throws IOException, InterruptedException {
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(code, process.waitFor(), printed);
        assertTrue(printed.contains(text), printed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"coppice", ARCHIVE + "/bin/coppice"})
    void aJvmThatCannotStartGivesNoVerdict(String script) throws IOException, InterruptedException {
        for (Map<String, String> variables : List.of(
                Map.of("COPPICE_JAVA_OPTS", "-Xmx32m"),
                Map.of("COPPICE_JAVA_OPTS", "-Xmx1z"),
                Map.of("COPPICE_JAVA_OPTS", "-version"),
                Map.of("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC"))) {
            assertEnds(
                    Exit.INTERNAL_ERROR,
                    "the JVM cannot start",
                    start(script, variables, "equiv", "and.bench", "and.bench"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"coppice", ARCHIVE + "/bin/coppice"})
    void standardInputAndTheVerdictPassThrough(String script) throws IOException, InterruptedException {
        Process process = start(script, Map.of("COPPICE_JAVA_OPTS", "-Xmx200m"), "equiv", "-", "and.bench");
        try (OutputStream in = process.getOutputStream()) {
            in.write("INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = OR(a, b)\n".getBytes(UTF_8));
        }
        assertEnds(Exit.REFUTED, "different", process);
    }

    @Test
    void theBarShowsPrintableTextAndIsErasedBeforeTheMessage() throws IOException, InterruptedException {
        Path pipe = root.resolve("a\u001b[2J");
        assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());
        Process process =
                start("coppice", Map.of("COPPICE_JAVA_OPTS", "-Dcoppice.terminal=true"), "build", "a\u001b[2J");
        StringBuilder shown = new StringBuilder();
        while (shown.indexOf("reading a\\x1b[2J") < 0) {
            int next = process.getInputStream().read();
            assertTrue(next >= 0 && next != 0x1b, shown.toString());
            shown.append((char) next);
        }
        Files.writeString(pipe, "INPUT(a)\nOUTPUT(y)\ny = NO_GATE(a)\n");
        assertEnds(Exit.BAD_INPUT, " \ra\\x1b[2J:3: ", process);
    }

    @ParameterizedTest
    @ValueSource(strings = {"coppice", ARCHIVE + "/bin/coppice"})
    void aSignalReachesTheJvm(String script) throws IOException, InterruptedException {
        Process process = start(script, Map.of("COPPICE_JAVA_OPTS", "-Xmx200m"), "build", "-");
        try (OutputStream in = process.getOutputStream()) {
            in.write("INPUT(a)\n".concat("\n".repeat(1 << 20)).getBytes(UTF_8)); // more than a pipe holds
            in.flush();
            assertTrue(process.info().command().orElseThrow().endsWith("java"));
            process.toHandle().destroy();
            assertEquals(TERMINATED, process.waitFor());
        }
    }
}
