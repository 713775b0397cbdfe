package io.coppice.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CtlCheckerTest {
    private static List<String> check(Path file) throws IOException, InterruptedException {
        return Programs.outputOf(Programs.java(CtlChecker.class, file)).lines().toList();
    }

    @Test
    void theLockExcludesButCanStarve() throws IOException, InterruptedException {
        List<String> lines = check(Programs.EXAMPLES.resolve("data/lock.ctl"));
        assertEquals(
                List.of(
                        "holds: never in1 & in2",
                        "holds: neverLockedOut",
                        "fails: neverStarves",
                        "fails: never wait1 & in2",
                        "  {}"),
                lines.subList(0, 5));
        assertEquals(List.of("  {wait1 in2 lock}"), lines.subList(7, lines.size()));
    }

    /** From 00 the system goes to a or to b, and stays there. */
    @Test
    void eachOperatorTellsSomePathsFromAll(@TempDir Path folder) throws IOException, InterruptedException {
        StringBuilder text = new StringBuilder("bits a b\ninit !a & !b\nstep !b & a'\nstep !a & b'\n");
        List<String> expected = new ArrayList<>();
        for (String formula : List.of("X a", "F a", "G !b", "U !b, a")) {
            for (String paths : List.of("E", "A")) {
                String name = "some" + expected.size();
                text.append(name + " = " + paths + formula + "\ncheck " + name + "\n");
                expected.add((paths.equals("E") ? "holds: " : "fails: ") + name);
            }
        }
        text.append("all = AU !a, a | b\ncheck all\n");
        expected.add("holds: all");
        assertEquals(expected, check(Files.writeString(folder.resolve("fork.ctl"), text)));
    }
}
