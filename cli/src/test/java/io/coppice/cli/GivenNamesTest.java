package io.coppice.cli;

import static io.coppice.cli.Run.json;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Dddmp;
import io.coppice.api.NamedFunction;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.format.NetlistFiles;
import io.coppice.circuit.format.ReadOptions;
import io.coppice.mldd.MlddManager;
import io.coppice.mtbdd.CubeList;
import io.coppice.store.Snapshots;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs whose names look like those that a manager has for variables without one. */
class GivenNamesTest {
    private static final List<String> NAMES = List.of("#7", "#1", "##7", "#x");

    @TempDir
    Path folder;

    private Path circuit;

    @BeforeEach
    void writeCircuit() throws IOException {
        circuit = Files.writeString(folder.resolve("names.aag"), """
                aag 7 4 0 1 3
                2
                4
                6
                8
                14
                10 2 5
                12 6 9
                14 10 13
                i0 #7
                i1 #1
                i2 ##7
                i3 #x
                o0 y
                """);
    }

    private static Netlist read(Path file) throws IOException {
        return NetlistFiles.read(file, ReadOptions.defaults());
    }

    private static List<String> namesOf(BddManager manager) {
        return IntStream.range(0, manager.variableCount())
                .mapToObj(manager::nameOf)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"build", "dsd"})
    void theyComeBackFromDddmp(String command) throws IOException {
        Path file = folder.resolve("names.dddmp");
        json(Exit.DONE, command, circuit, "-o", file);
        assertEquals(NAMES, read(file).inputNames());
        json(Exit.DONE, "equiv", circuit, file);
        try (BddManager manager = BddManager.create();
                InputStream in = Files.newInputStream(file)) {
            manager.addVariables(2);
            Bdd loaded = Dddmp.load(manager, in).getFirst().function();
            assertEquals(
                    List.of(loaded), DiagramBuilder.of(manager, read(circuit)).buildOutputs());
        }
    }

    @Test
    void theyComeBackFromASnapshot() throws IOException {
        Path file = folder.resolve("names.snapshot");
        try (BddManager source = BddManager.create()) {
            Bdd built = DiagramBuilder.of(source, read(circuit)).buildOutputs().getFirst();
            Snapshots.save(file, source, List.of(new NamedFunction("y", built)));
        }
        assertEquals(NAMES, Run.variablesIn(file));
        try (BddManager manager = BddManager.create()) {
            manager.addVariables(8);
            Bdd built = DiagramBuilder.of(manager, read(circuit)).buildOutputs().getFirst();
            assertEquals(built, Snapshots.load(file, manager).getFirst().function());
            Snapshots.save(file, manager, List.of());
            try (BddManager fresh = BddManager.create()) {
                Snapshots.load(file, fresh);
                assertEquals(namesOf(manager), namesOf(fresh));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"build", "dsd", "mldd"})
    void picturesShowThem(String command) throws IOException {
        Path file = folder.resolve("names.dot");
        json(Exit.DONE, command, circuit, "-o", file);
        String picture = Files.readString(file);
        NAMES.forEach(name -> assertTrue(picture.contains("label=\"" + name + '"'), picture));
        assertFalse(picture.contains("###"), picture);
    }

    @Test
    void aCheckpointKeepsThem() throws IOException {
        Path file = folder.resolve("work.checkpoint");
        JsonObject first = json(Exit.DONE, "build", circuit, "--count", "--checkpoint", file);
        JsonObject again = json(Exit.DONE, "build", circuit, "--count", "--checkpoint", file, "--resume");
        assertEquals(NAMES, Run.variablesIn(file));
        assertEquals(first.get("outputs"), again.get("outputs"));
    }

    @Test
    void otherKindsOfDiagramKeepThem() throws IOException {
        try (BddManager manager = BddManager.create();
                BddManager back = BddManager.create();
                MlddManager mldds = MlddManager.create()) {
            CubeList.of(NAMES, List.of("y"), List.of("10-- 1")).declareInputs(manager);
            Bdd built = DiagramBuilder.of(manager, read(circuit)).buildOutputs().getFirst();
            assertEquals(NAMES, namesOf(manager));
            assertEquals(built, mldds.fromBdd(built).toBdd(back).transferTo(manager));
            assertEquals(NAMES, namesOf(back));
        }
    }

    @Test
    void aTextThatStandsForAMissingNameMatchesOnlyInItsPlace() throws IOException {
        Path file = folder.resolve("unnamed.dddmp");
        try (BddManager manager = BddManager.create();
                OutputStream out = Files.newOutputStream(file)) {
            Dddmp.save(
                    manager, List.of(new NamedFunction("y", manager.variable(0).andNot(manager.variable(1)))), out);
        }
        Path named =
                Files.writeString(folder.resolve("named.aag"), "aag 3 2 0 1 1\n2\n4\n6\n6 3 4\ni0 #1\ni1 #0\no0 y\n");
        assertEquals(Exit.BAD_INPUT, Run.of("equiv", file, named).code());
    }

    @Test
    void theyAreReadFromBinaryDddmp() throws IOException {
        Path binary = Files.writeString(
                folder.resolve("binary"),
                ".ver DDDMP-2.0\n.mode B\n.nnodes 3\n.nvars 2\n.suppvarnames #1 #0\n.rootids 3\n.nodes\n\0\0d|.end\n",
                ISO_8859_1);
        Path and = Files.writeString(folder.resolve("and.aag"), "aag 3 2 0 1 1\n2\n4\n6\n6 2 4\ni0 #0\ni1 #1\n");
        json(Exit.DONE, "equiv", binary, and);
    }
}
