package io.coppice.mtbdd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import io.coppice.circuit.build.DiagramBuilder;
import io.coppice.circuit.build.InitialOrder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CorpusTest {
    @Test
    void everyPlaEqualsItsSplitByEachMethod() throws IOException {
        assumeTrue(Files.isDirectory(Fixtures.SHARED));
        List<Path> files = Fixtures.plaFiles(Fixtures.SHARED);
        assertFalse(files.isEmpty());
        double effort = Double.parseDouble(System.getProperty("coppice.effort", "0.03"));
        for (Path file : files) {
            Netlist pla = Fixtures.read(file);
            CubeList cubes = CubeList.of(pla);
            try (BddManager manager = BddManager.builder().threads(1).build()) {
                int[] roots = pla.outputs().stream().mapToInt(Port::literal).toArray();
                DiagramBuilder builder =
                        DiagramBuilder.of(manager, pla).arrange(InitialOrder.AUTOMATIC.choose(pla, roots));
                manager.order().enableAutomatic();
                List<Bdd> expected = builder.buildOutputs();
                for (SplitMethod method : SplitMethod.values()) {
                    Splitter splitter = Splitter.of(manager)
                            .withMethod(method)
                            .withEffort(effort)
                            .withMtbddLimit(0);
                    SplitMtbdd split =
                            splitter.split(cubes, builder.variables()).diagram();
                    assertEquals(expected, split.toBdds(manager, builder.variables()), file + " by " + method);
                }
            }
        }
    }
}
