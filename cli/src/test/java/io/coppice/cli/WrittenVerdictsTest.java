package io.coppice.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.coppice.circuit.Clocking;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Literals;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.format.NetlistFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What any command writes, in any format, has the verdicts of its source, unless the command refuses to write it. */
class WrittenVerdictsTest {
    private static final List<String> COMMANDS = List.of("convert", "build", "dsd", "mldd", "synth", "synth --lut 3");
    private static final List<String> ENDINGS = List.of("blif", "aig", "aag", "bench", "v", "pla", "dddmp");
    private static final int CIRCUITS = 24;

    @TempDir
    Path folder;

    private enum Kind {
        /** Constraints, and outputs beside bad states. */
        AIGER("aag"),
        /** Don't-cares, two clocks, both edges and level-sensitive latches. */
        BLIF("blif"),
        /** Asynchronous resets with initial values. */
        VERILOG("v");

        final String ending;

        Kind(String ending) {
            this.ending = ending;
        }
    }

    @Test
    void verdictsSurviveEveryCommandAndFormat() throws IOException {
        Map<String, Integer> outcomes = new TreeMap<>();
        for (int seed = 0; seed < CIRCUITS; seed++) {
            Kind kind = Kind.values()[seed % Kind.values().length];
            Path source = folder.resolve("source" + seed + "." + kind.ending);
            Path faulty = folder.resolve("faulty" + seed + "." + kind.ending);
            NetlistFiles.write(circuit(seed, kind, false), source);
            NetlistFiles.write(circuit(seed, kind, true), faulty);
            Verdicts expected = Verdicts.of(source, source, faulty);
            outcomes.merge("check " + expected.check().replaceAll(" .*", ""), 1, Integer::sum);
            for (String command : COMMANDS) {
                for (String ending : ENDINGS) {
                    Path written = folder.resolve("written." + ending);
                    Files.deleteIfExists(written);
                    Run run = write(command, source, written);
                    String trial = command + " " + source.getFileName() + " to " + ending + ": " + run.err();
                    if (run.code() == Exit.BAD_INPUT) {
                        assertTrue(
                                run.err().contains("cannot hold") || run.err().contains("must end in"), trial);
                        assertFalse(Files.exists(written), trial);
                    } else {
                        assertEquals(Exit.DONE, run.code(), trial);
                        boolean view = ending.equals("pla") || ending.equals("dddmp");
                        compare(
                                expected,
                                Verdicts.of(written, source, faulty),
                                view,
                                run.out().contains("left out"),
                                trial);
                        outcomes.merge(ending, 1, Integer::sum);
                    }
                }
            }
        }
        assertTrue(
                outcomes.keySet().containsAll(ENDINGS)
                        && outcomes.keySet().containsAll(List.of("check safe", "check unsafe")),
                "" + outcomes);
    }

    private static void compare(Verdicts expected, Verdicts actual, boolean view, boolean lostDontCares, String trial) {
        assertEquals(expected.withSource(), actual.withSource(), trial);
        if (!lostDontCares && !view) {
            assertEquals(expected.withFaulty(), actual.withFaulty(), trial);
        }
        if (!view || !actual.check().equals("refused")) {
            assertEquals(expected.check(), actual.check(), trial);
            assertEquals(expected.states(), actual.states(), trial);
        }
    }

    private static Run write(String command, Path source, Path written) {
        List<Object> arguments = new ArrayList<>(List.of(command.split(" ", -1)));
        arguments.addAll(command.equals("convert") ? List.of(source, written) : List.of(source, "-o", written));
        arguments.addAll(command.startsWith("synth") ? List.of("--no-rewiring", "--threads", 1) : List.of());
        return Run.of(arguments.toArray());
    }

    private record Verdicts(String check, String states, String withSource, String withFaulty) {
        static Verdicts of(Path file, Path source, Path faulty) {
            return new Verdicts(
                    fields(List.of("verdict", "length"), "check", file),
                    fields(List.of("states"), "reach", file),
                    fields(List.of("verdict"), "equiv", file, source),
                    fields(List.of("verdict"), "equiv", file, faulty));
        }

        private static String fields(List<String> names, Object... arguments) {
            Run run = Run.of(
                    Stream.concat(Stream.of(arguments), Stream.of("--json")).toArray());
            if (run.code() == Exit.BAD_INPUT) {
                return "refused";
            }
            JsonObject result = JsonParser.parseString(run.out()).getAsJsonObject();
            return names.stream()
                    .map(name -> result.get(name).toString().replace("\"", ""))
                    .collect(Collectors.joining(" "));
        }
    }

    /** The faulty twin differs in one property, on some inputs that may all be don't-cares or excluded. */
    private static Netlist circuit(int seed, Kind kind, boolean faulty) {
        Random random = new Random(seed * 7919L);
        NetlistBuilder builder = new NetlistBuilder("design");
        int[] clocks = {builder.input("clk"), builder.input("other_clk")};
        List<Integer> literals = new ArrayList<>(List.of(builder.input("a"), builder.input("b"), builder.input("bit")));
        List<Latch.Initial> initials = List.of(Latch.Initial.values());
        int[] latches = IntStream.range(0, random.nextInt(4))
                .map(i -> builder.latch("q" + i, initials.get(random.nextInt(5) / 2)))
                .toArray();
        IntStream.of(latches).forEach(literals::add);
        IntSupplier any = () -> literals.get(random.nextInt(literals.size())) ^ random.nextInt(2);
        for (int gate = 0; gate < 6; gate++) {
            int first = any.getAsInt();
            literals.add(gate % 3 == 0 ? builder.xor(first, any.getAsInt()) : builder.and(first, any.getAsInt()));
        }
        int style = kind == Kind.AIGER ? 0 : random.nextInt(4);
        for (int latch : latches) {
            int clear =
                    kind == Kind.VERILOG && random.nextInt(3) == 0 ? literals.get(random.nextInt(3)) : Literals.FALSE;
            int data = any.getAsInt();
            Clocking clocking = switch (style) {
                case 0 -> Clocking.IMPLICIT;
                case 1 -> Clocking.of(Clocking.Trigger.RISING, clocks[0]);
                case 2 -> Clocking.of(Clocking.Trigger.FALLING, clocks[random.nextInt(2)]);
                default ->
                    Clocking.of(
                            random.nextBoolean() ? Clocking.Trigger.LOW : Clocking.Trigger.RISING,
                            clocks[latch / 2 % 2]);
            };
            builder.next(latch, clear == Literals.FALSE ? data : builder.and(Literals.not(clear), data))
                    .clocking(latch, new Clocking(clocking.trigger(), clocking.clock(), "", clear, Literals.FALSE));
        }
        int state = latches.length == 0 ? any.getAsInt() : latches[0];
        int bad = builder.and(state, any.getAsInt(), any.getAsInt());
        int exempt = builder.and(any.getAsInt(), any.getAsInt());
        bad = faulty ? builder.xor(bad, builder.and(exempt, literals.getFirst())) : bad;
        if (kind != Kind.AIGER) {
            return builder.output("bad", bad, kind == Kind.BLIF ? exempt : Literals.FALSE)
                    .build();
        }
        if (random.nextBoolean()) {
            builder.constraint("assumed", Literals.not(exempt));
        }
        return (random.nextInt(3) == 0 ? builder.output("y", state) : builder)
                .badState("bad", bad)
                .build();
    }
}
