package io.coppice.circuit.format;

import static io.coppice.circuit.format.Circuits.STRICT;
import static io.coppice.circuit.format.Circuits.gzip;
import static io.coppice.circuit.format.Circuits.initials;
import static io.coppice.circuit.format.Circuits.read;
import static io.coppice.circuit.format.Circuits.table;
import static io.coppice.circuit.format.Circuits.written;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.coppice.circuit.Netlist;
import io.coppice.circuit.Port;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Where a file declares its sizes, or is gzipped, each prefix of it is refused or has the same logic. */
class CutFilesTest {
    private static final int FILES = 60;

    @ParameterizedTest
    @EnumSource(names = {"AIGER_ASCII", "AIGER_BINARY", "PLA"})
    void writtenNetlists(Format format) throws IOException {
        for (int seed = 0; seed < FILES; seed++) {
            checkPrefixes("-", written(new RandomNetlists(seed, false).fitting(format, true), format));
        }
    }

    @Test
    void formulas() throws IOException {
        Random random = new Random(1);
        for (int file = 0; file < FILES; file++) {
            String text = RandomFormula.of(random).text();
            checkPrefixes("s.cnf", text.getBytes(file % 4 == 0 ? UTF_16 : UTF_8));
        }
    }

    @Test
    void aigerThatEndsInALatchOrAProperty() throws IOException {
        checkPrefixes("s.aag", Samples.AIGER.getBytes(UTF_8));
        for (String text : List.of(
                "aag 9 1 1 0 0\n2\n18 2 18\n",
                "aag 2 1 1 0 0\n2\n4 5 1\n",
                "aig 5 5 0 0 0 1\n11\n",
                "aig 2 1 1 0 0\n3 4\n")) {
            checkPrefixes("s.aag", text.getBytes(UTF_8));
        }
    }

    @ParameterizedTest
    @MethodSource("io.coppice.circuit.format.Samples#fileNames")
    void gzippedSamples(String name) throws IOException {
        checkPrefixes(name, gzip(Samples.ALL.get(name).getBytes(UTF_8)));
    }

    private static void checkPrefixes(String name, byte[] file) throws IOException {
        List<String> logic = logicOf(read(name, file, STRICT));
        for (int length = 0; length < file.length; length++) {
            byte[] prefix = Arrays.copyOf(file, length);
            try {
                assertEquals(logic, logicOf(read(name, prefix, ReadOptions.defaults())), new String(prefix, UTF_8));
            } catch (FormatException refusal) {
                assertTrue(refusal.line() > 0, refusal.getMessage());
            }
        }
    }

    private static List<String> logicOf(Netlist netlist) {
        List<String> logic = new ArrayList<>(List.of(initials(netlist).toString()));
        for (List<Port> ports : List.of(netlist.combinationalOutputs(), netlist.constraints(), netlist.fairness())) {
            ports.forEach(port -> logic.add(table(netlist, port.literal())));
        }
        netlist.justice().forEach(property -> property.literals().forEach(each -> logic.add(table(netlist, each))));
        for (int output = 0; output < netlist.outputs().size(); output++) {
            logic.add(table(netlist, netlist.dontCare(output)));
        }
        return logic;
    }
}
