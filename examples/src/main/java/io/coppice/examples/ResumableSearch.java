package io.coppice.examples;

import io.coppice.api.BddManager;
import io.coppice.circuit.Latch;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.NetlistBuilder;
import io.coppice.circuit.verify.ReachableStates;
import io.coppice.circuit.verify.VerifyOptions;
import io.coppice.store.CheckpointFile;
import java.nio.file.Path;
import java.time.Duration;

/**
 * Counts the states that a feedback shift register visits, in 16 MiB. It finds one a step, so a wide register takes long.
 * Kill it in any way and start it again: it goes on from its last checkpoint.
 */
public final class ResumableSearch {
    private ResumableSearch() {}

    /** Starts at 1 and shifts upwards. The new lowest bit is the XOR of the two highest. */
    private static Netlist shiftRegister(int width) {
        NetlistBuilder circuit = new NetlistBuilder("register");
        int[] bits = new int[width];
        for (int i = 0; i < width; i++) {
            bits[i] = circuit.latch("bit" + i, i == 0 ? Latch.Initial.ONE : Latch.Initial.ZERO);
        }
        circuit.next(bits[0], circuit.xor(bits[width - 1], bits[width - 2]));
        for (int i = 1; i < width; i++) {
            circuit.next(bits[i], bits[i - 1]);
        }
        return circuit.build();
    }

    /** Takes the width of the register and the checkpoint's file. */
    public static void main(String[] arguments) {
        Netlist register = shiftRegister(Integer.parseInt(arguments[0]));
        CheckpointFile checkpoints = CheckpointFile.resuming(Path.of(arguments[1]))
                .every(Duration.ofMillis(200))
                .onFailure(cause -> System.err.println("not saved: " + cause));
        VerifyOptions options = VerifyOptions.defaults()
                .withCheckpoints(checkpoints)
                .withProgress((unit, done, unused) -> System.out.print(done + " " + unit + "\r"));

        try (BddManager manager = BddManager.builder().memoryLimit(16L << 20).build()) {
            ReachableStates reached = ReachableStates.of(manager, register, options);
            System.out.println(reached.count() + " states in " + reached.depth() + " steps");
        }
    }
}
