package io.coppice.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the Java examples of the documentation, and runs them with their assertions on. */
class JavaExamplesTest {
    /** The tests of api and spark run these. */
    private static final Set<String> RUN_ELSEWHERE = Set.of("docs/api.md", "docs/cluster.md");

    private static final List<String> ALGORITHMS = List.of("dsd", "mldd", "cdf", "mtbdd", "zdd", "partition", "count");

    /** The packages that the examples of a page need, where that is not its algorithm's or that of snapshots. */
    private static final Map<String, List<String>> IMPORTED = Map.of(
            "docs/ordering.md", List.of("dsd"),
            "docs/zdd.md", List.of("zdd", "store"),
            "docs/architecture.md", List.of("spi", "spi.data"));

    /** What the examples of a page take as given, besides a manager. */
    private static final Map<String, String> GIVEN = Map.of(
            "docs/ordering.md", "static int state = manager.declare(\"s\"), nextState = manager.declare(\"t\");");

    @TempDir
    static Path folder;

    @TestFactory
    Stream<DynamicTest> theExamplesCompileAndHold() throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
        Map<String, String> classes = new TreeMap<>();
        for (String page : Pages.all()) {
            List<String> examples = RUN_ELSEWHERE.contains(page) ? List.of() : Pages.blocks(page, "java");
            for (int i = 0; i < examples.size(); i++) {
                String name = page.replaceAll("\\W", "_") + i;
                Path source = Files.writeString(folder.resolve(name + ".java"), program(name, page, examples.get(i)));
                arguments.add(source.toString());
                classes.put(name, page + ", example " + (i + 1));
            }
        }
        for (String algorithm : ALGORITHMS) {
            assertFalse(Pages.blocks("docs/" + algorithm + ".md", "java").isEmpty(), algorithm);
        }
        StringWriter errors = new StringWriter();
        PrintWriter writer = new PrintWriter(errors, true);
        ToolProvider compiler = ToolProvider.findFirst("javac").orElseThrow();
        assertEquals(0, compiler.run(writer, writer, arguments.toArray(String[]::new)), errors::toString);
        return classes.entrySet().stream().map(example -> dynamicTest(example.getValue(), () -> run(example.getKey())));
    }

    /** The examples read from the root of the checkout, and what they write goes to the temporary folder. */
    private static String program(String name, String page, String example) {
        String topic = page.replaceAll("docs/|\\.md", "");
        String packages = IMPORTED.getOrDefault(page, List.of(ALGORITHMS.contains(topic) ? topic : "store")).stream()
                .map(inner -> "import io.coppice." + inner + ".*;")
                .collect(Collectors.joining());
        return """
                import io.coppice.api.*; import io.coppice.circuit.*; import io.coppice.circuit.build.*;
                import io.coppice.circuit.format.*; import io.coppice.circuit.verify.*; %s
                import java.math.*; import java.nio.file.*; import java.time.*;
                import java.util.*; import java.util.stream.*;
                public class %s {
                    static final BddManager manager = BddManager.create();
                    static Path root, folder;
                    %s
                    static Path placed(String file) {
                        return (file.startsWith("examples/") ? root : folder).resolve(file);
                    }
                    public static void run(Path from, Path to) throws Exception {
                        root = from;
                        folder = to;
                        try (manager) {
                            %s
                        }
                    }
                }
                """.formatted(packages, name, GIVEN.getOrDefault(page, ""), example.replace("Path.of(", "placed("));
    }

    private static void run(String name) throws IOException, ReflectiveOperationException {
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, JavaExamplesTest.class.getClassLoader())) {
            loader.setDefaultAssertionStatus(true);
            Class<?> example = loader.loadClass(name);
            assertTrue(example.desiredAssertionStatus());
            example.getMethod("run", Path.class, Path.class).invoke(null, Pages.ROOT, folder);
        }
    }
}
