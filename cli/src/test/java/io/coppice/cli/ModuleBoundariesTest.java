package io.coppice.cli;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Exports;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;

/** Holds the POMs and the compiled module descriptors to the layers of the design. */
class ModuleBoundariesTest {
    private static final Path ROOT = Path.of(System.getProperty("coppice.root"));
    private static final String PREFIX = "io.coppice.";
    private static final Pattern INNER_TYPE = Pattern.compile(
            "io\\.coppice\\.(spi|engine|ops|\\w+\\.internal)\\.|org\\.agrona|org\\.logicng|net\\.openhft");
    private static final Pattern INNER_PACKAGE = Pattern.compile("io\\.coppice\\.(spi|engine|ops|\\w+\\.internal)\\.");
    private static final Pattern IMPORT = Pattern.compile("(?m)^import (?:static )?(io\\.coppice[a-z.]+[A-Z]\\w*)");

    /** A module may use those in the rows before its own. */
    private static final List<List<String>> ROWS = List.of(
            List.of("spi"),
            List.of("engine"),
            List.of("ops"),
            List.of("api"),
            List.of("circuit"),
            List.of("store"),
            List.of("dsd", "mldd", "mtbdd", "zdd", "partition"),
            List.of("cdf", "count"),
            List.of("cli"),
            List.of("spark"),
            List.of("stress"));

    /** The groups of the libraries that a module may add. Agrona comes with the engine, so that all may use it. */
    private static final Map<String, Set<String>> LIBRARIES = Map.of(
            "circuit", Set.of("org.logicng"),
            "store", Set.of("net.openhft"),
            "spark", Set.of("org.apache.spark"),
            "cli", Set.of("info.picocli", "com.google.code.gson", "me.tongfei", "org.jsoup", "org.slf4j"));

    static final List<String> MODULES = ROWS.stream().flatMap(List::stream).toList();
    static final List<String> PUBLISHED =
            MODULES.stream().filter(module -> !module.equals("stress")).toList();
    static final List<String> NAMED = PUBLISHED.stream()
            .filter(module -> !Set.of("spark", "cli").contains(module))
            .toList();

    @Test
    void everyModuleHasARowAndOnlyThoseOnTheModulePathHaveADescriptor() {
        Set<String> built = new HashSet<>(inPom("", "/project/modules/module"));
        built.removeAll(Set.of("bom", "distribution", "examples"));
        assertEquals(Set.copyOf(MODULES), built);
        assertEquals(
                NAMED,
                MODULES.stream()
                        .filter(module -> Files.exists(ROOT.resolve(module + "/src/main/java/module-info.java")))
                        .toList());
    }

    @Test
    void theBomListsWhatIsPublishedInItsVersion() {
        assertEquals(artifactsOf(PUBLISHED.stream()), inPom("bom", "//dependency/artifactId"));
        assertEquals(inPom("", "/project/version"), inPom("bom", "/project/version"));
        assertEquals(Set.of("true"), inPom("stress", "/project/properties/maven.install.skip"));
    }

    @ParameterizedTest
    @FieldSource("MODULES")
    void dependsOnlyOnEarlierRows(String module) {
        assertWithin(
                artifactsOf(usableBy(module)),
                inPom(module, "/project/dependencies/*[groupId='io.coppice']/artifactId"));
    }

    @ParameterizedTest
    @FieldSource("PUBLISHED")
    void bringsOnlyItsOwnLibraries(String module) {
        Set<String> allowed = new HashSet<>(LIBRARIES.getOrDefault(module, Set.of()));
        allowed.addAll(Set.of("io.coppice", "org.agrona"));
        assertWithin(allowed, inPom(module, "/project/dependencies/*[not(scope='test')]/groupId"));
    }

    @Test
    void chroniclesAnalyticsAreLeftOut() {
        String classPath = System.getProperty("java.class.path");
        assertTrue(classPath.contains("chronicle-bytes"));
        assertFalse(classPath.contains("chronicle-analytics"));
    }

    @ParameterizedTest
    @FieldSource("NAMED")
    void requiresOnlyEarlierRows(String module) throws IOException {
        Set<String> required = descriptorOf(module).requires().stream()
                .map(Requires::name)
                .filter(name -> name.startsWith(PREFIX))
                .collect(toSet());
        assertWithin(usableBy(module).map(PREFIX::concat).collect(toSet()), required);
    }

    @ParameterizedTest
    @FieldSource("NAMED")
    void showsItsInsidesOnlyToSiblings(String module) throws IOException {
        ModuleDescriptor descriptor = descriptorOf(module);
        assertTrue(!descriptor.isOpen() && descriptor.opens().isEmpty());
        assertFalse(descriptor.exports().isEmpty());
        for (Exports exports : descriptor.exports()) {
            boolean inside = isCore(PREFIX + module) || exports.source().contains(".internal");
            assertTrue((exports.source() + ".").startsWith(PREFIX + module + "."), exports.toString());
            assertTrue(!inside || exports.isQualified(), exports.toString());
            assertWithin(NAMED.stream().map(PREFIX::concat).collect(toSet()), exports.targets());
        }
        for (Requires requires : descriptor.requires()) {
            boolean passesOn = requires.modifiers().contains(Requires.Modifier.TRANSITIVE);
            assertFalse(passesOn && isCore(requires.name()) && !isCore(PREFIX + module), requires.toString());
        }
    }

    @ParameterizedTest
    @FieldSource("NAMED")
    void publicSignaturesNameOnlyWhatUsersCanSee(String module) throws IOException, ClassNotFoundException {
        for (Exports exports : descriptorOf(module).exports()) {
            if (exports.isQualified()) {
                continue;
            }
            Path folder =
                    ROOT.resolve(module + "/src/main/java/" + exports.source().replace('.', '/'));
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    String name = file.getFileName().toString();
                    if (name.matches("\\w+\\.java")) {
                        String className = exports.source() + "." + name.replace(".java", "");
                        assertShowsNoInnerType(
                                Class.forName(className, false, getClass().getClassLoader()));
                    }
                }
            }
        }
    }

    private static void assertShowsNoInnerType(Class<?> type) {
        if (!Modifier.isPublic(type.getModifiers())) {
            return;
        }
        Stream<String> signatures = Stream.of(
                        Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                        Stream.of(type.getMethods()).map(Method::toGenericString),
                        Stream.of(type.getFields()).map(Field::toGenericString))
                .flatMap(members -> members);
        assertEquals(List.of(), signatures.filter(INNER_TYPE.asPredicate()).toList());
        Stream.of(type.getDeclaredClasses()).forEach(ModuleBoundariesTest::assertShowsNoInnerType);
    }

    /** On the class path, the compiler does not see to this. The examples may import only what users may. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            spark, partition.internal
            cli, circuit.internal.build circuit.internal.files circuit.internal.format.dddmp partition.internal
            examples, ''
            """)
    void importsOnlyTheInsidesThatItIsMeantTo(String module, String allowed) throws IOException {
        Set<String> inside = importsIn(ROOT.resolve(module)).values().stream()
                .flatMap(Set::stream)
                .filter(INNER_PACKAGE.asPredicate())
                .map(name -> name.substring(PREFIX.length(), name.lastIndexOf('.')))
                .collect(toSet());
        assertWithin(Set.of(allowed.split(" ")), inside);
    }

    /** Names that are written out in full count too, and the descriptors have the compiler see to it as well. */
    @Test
    void noModuleAboveTheApiNamesTheEngineOrItsAlgorithms() throws IOException {
        Pattern below = Pattern.compile("io\\.coppice\\.(engine|ops)\\b[.;]");
        for (String module : PUBLISHED.subList(PUBLISHED.indexOf("api") + 1, PUBLISHED.size())) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(module).resolve("src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    assertFalse(below.matcher(Files.readString(file)).find(), file.toString());
                }
            }
        }
        for (String module : List.of("engine", "ops")) {
            for (Exports exports : descriptorOf(module).exports()) {
                assertWithin(Set.of(PREFIX + "ops", PREFIX + "api"), exports.targets());
            }
        }
    }

    /** Kotlin does not see a module's annotation on the class path. */
    @ParameterizedTest
    @FieldSource("NAMED")
    void marksEachPublicPackageAsNullMarked(String module) throws IOException {
        for (Exports exports : descriptorOf(module).exports()) {
            Path info = ROOT.resolve(
                    module + "/src/main/java/" + exports.source().replace('.', '/') + "/package-info.java");
            assertTrue(exports.isQualified() || Files.readString(info).contains("@NullMarked"), exports.source());
        }
    }

    @Test
    void noTwoClassesShareAName() throws IOException {
        Map<String, String> seen = new HashMap<>();
        for (String name : allImports().keySet()) {
            assertNull(seen.put(name.substring(name.lastIndexOf('.')), name), name);
        }
        assertTrue(seen.containsKey(".BddManager"));
    }

    @Test
    void noFilesImportEachOtherInACycle() throws IOException {
        Map<String, Set<String>> left = allImports();
        boolean shrank = true;
        while (shrank) {
            shrank = left.values().removeIf(imported -> imported.stream().noneMatch(left::containsKey));
        }
        assertEquals(Set.of(), left.keySet());
    }

    private static Map<String, Set<String>> allImports() throws IOException {
        Map<String, Set<String>> all = new HashMap<>();
        for (String module : MODULES) {
            all.putAll(importsIn(ROOT.resolve(module)));
        }
        return all;
    }

    /** For each top-level class of a module, the other classes of Coppice that its file imports. */
    private static Map<String, Set<String>> importsIn(Path module) throws IOException {
        Path sources = module.resolve("src/main/java");
        Map<String, Set<String>> imports = new HashMap<>();
        try (Stream<Path> files = Files.walk(sources)) {
            for (Path file : files.filter(path -> path.getFileName().toString().matches("\\w+\\.java"))
                    .toList()) {
                String name =
                        sources.relativize(file).toString().replace(".java", "").replace(File.separatorChar, '.');
                imports.put(
                        name,
                        IMPORT.matcher(Files.readString(file))
                                .results()
                                .map(match -> match.group(1))
                                .filter(imported -> !imported.equals(name))
                                .collect(toSet()));
            }
        }
        return imports;
    }

    private static boolean isCore(String moduleName) {
        return Stream.of("spi", "engine", "ops").map(PREFIX::concat).anyMatch(moduleName::equals);
    }

    private static Stream<String> usableBy(String module) {
        return ROWS.stream().takeWhile(row -> !row.contains(module)).flatMap(List::stream);
    }

    private static Set<String> artifactsOf(Stream<String> modules) {
        return modules.map("coppice-"::concat).collect(toSet());
    }

    private static void assertWithin(Set<String> allowed, Set<String> found) {
        assertEquals(
                List.of(),
                found.stream().filter(name -> !allowed.contains(name)).toList());
    }

    private static ModuleDescriptor descriptorOf(String module) throws IOException {
        Path folder = ROOT.resolve(module).toRealPath();
        Path[] built = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .filter(entry -> entry.startsWith(folder)
                        || entry.getFileName().toString().startsWith("coppice-" + module))
                .toArray(Path[]::new);
        return ModuleFinder.of(built).find(PREFIX + module).orElseThrow().descriptor();
    }

    private static Set<String> inPom(String module, String path) {
        try {
            Document pom = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(ROOT.resolve(module).resolve("pom.xml").toFile());
            Set<String> texts = new HashSet<>();
            XPathFactory.newInstance()
                    .newXPath()
                    .evaluateExpression(path, pom, XPathNodes.class)
                    .forEach(node -> texts.add(node.getTextContent()));
            return texts;
        } catch (IOException | ParserConfigurationException | SAXException | XPathExpressionException e) {
            throw new AssertionError(e);
        }
    }
}
