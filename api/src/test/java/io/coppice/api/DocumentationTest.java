package io.coppice.api;

import static org.junit.jupiter.api.Assertions.*;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the guide, the table of names and the Javadoc against the code. */
class DocumentationTest {
    private static final Path ROOT = Path.of(System.getProperty("coppice.root", ".."));
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    /** Returns what the tool printed. */
    private static String run(String tool, List<String> arguments) {
        StringWriter output = new StringWriter();
        PrintWriter writer = new PrintWriter(output, true);
        int status = ToolProvider.findFirst(tool).orElseThrow().run(writer, writer, arguments.toArray(String[]::new));
        assertEquals(0, status, output::toString);
        return output.toString();
    }

    @Test
    void theExamplesOfTheGuideCompileAndHold(@TempDir Path folder) throws Exception {
        String page = Files.readString(ROOT.resolve("docs/api.md"));
        List<String> examples = Pattern.compile("(?s)```java\\R(.*?)```")
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .toList();
        assertTrue(examples.size() >= 10);
        StringBuilder source = new StringBuilder(
                "import io.coppice.api.*; import java.io.*; import java.math.*; import java.time.*; import java.util.*;\n");
        source.append("public class Guide {\n");
        for (int i = 0; i < examples.size(); i++) {
            source.append("public static void example%d(BddManager manager) throws IOException {%n%s}%n"
                    .formatted(i, examples.get(i)));
        }
        Path file = Files.writeString(folder.resolve("Guide.java"), source.append("}\n"));
        run("javac", List.of("-proc:none", "-cp", CLASS_PATH, file.toString()));
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.setDefaultAssertionStatus(true);
            Class<?> guide = loader.loadClass("Guide");
            assertTrue(guide.desiredAssertionStatus());
            for (int i = 0; i < examples.size(); i++) {
                Method example = guide.getMethod("example" + i, BddManager.class);
                try (BddManager manager = BddManager.create()) {
                    assertDoesNotThrow(() -> example.invoke(null, manager), examples.get(i));
                }
            }
        }
    }

    @Test
    void theTableOfNamesListsOnlyMethodsThatExist() throws IOException {
        Set<String> methods = Stream.of(
                        Bdd.class,
                        BddManager.class,
                        BddManager.Builder.class,
                        BitVector.class,
                        Dddmp.class,
                        Dot.class,
                        Expressions.class,
                        FiniteDomain.class,
                        Limits.class,
                        Ordering.class,
                        Transition.class,
                        Stream.class)
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .map(Method::getName)
                .collect(Collectors.toSet());
        String page = Files.readString(ROOT.resolve("docs/from-other-packages.md"));
        List<String> calls = Pattern.compile("\\.(\\w+)\\(")
                .matcher(page)
                .results()
                .map(call -> call.group(1))
                .toList();
        assertTrue(calls.size() > 80);
        assertEquals(
                List.of(),
                calls.stream().filter(call -> !methods.contains(call)).toList());
    }

    /** Parameters and results are described in the sentence about the method, so their tags may be absent. */
    @Test
    void everythingPublicHasWellFormedJavadoc(@TempDir Path folder) throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("-quiet", "-Xdoclint:all", "-Xmaxwarns", "9999", "-cp", CLASS_PATH, "-d", folder.toString()));
        try (Stream<Path> sources = Files.list(ROOT.resolve("api/src/main/java/io/coppice/api"))) {
            sources.filter(Files::isRegularFile).map(Path::toString).forEach(arguments::add);
        }
        List<String> warnings = run("javadoc", arguments)
                .lines()
                .filter(line ->
                        line.contains("warning:") && !line.contains("no @param") && !line.contains("no @return"))
                .toList();
        assertEquals(List.of(), warnings);
    }
}
