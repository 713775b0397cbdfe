package io.coppice.circuit.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coppice.circuit.Latch;
import io.coppice.circuit.Netlist;
import io.coppice.circuit.internal.gates.Cones;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** What tells one piece of work from another, so that none is resumed from the state of a different one. Immutable. */
public final class Fingerprint {
    private final String kind;
    private final Netlist netlist;
    private final int[] variables;
    private final int[] literals;

    /** Stands for a kind of work, on some literals of a netlist whose combinational inputs are the given variables. */
    public Fingerprint(String kind, Netlist netlist, int[] variables, int[] literals) {
        this.kind = kind;
        this.netlist = netlist;
        this.variables = variables.clone();
        this.literals = literals.clone();
    }

    /** Returns the kind of work, in a word. */
    public String kind() {
        return kind;
    }

    /** Returns a SHA-256 digest of the kind, gates, input names, latches, constraints, variables and literals. */
    public String digest() {
        Digest digest = new Digest();
        digest.add(kind);
        digest.add(netlist.signalCount());
        for (int signal = 0; signal < netlist.signalCount(); signal++) {
            digest.add(netlist.kind(signal).name());
            digest.add(netlist.faninCount(signal));
            for (int pin = 0; pin < netlist.faninCount(signal); pin++) {
                digest.add(netlist.fanin(signal, pin));
            }
        }
        netlist.combinationalInputs().forEach(digest::add);
        for (Latch latch : netlist.latches()) {
            digest.add(latch.next());
            digest.add(latch.initial().name());
        }
        int[] constraints = Cones.literalsOf(netlist.constraints()).toArray();
        for (int[] numbers : List.of(constraints, variables, literals)) {
            digest.add(numbers.length);
            for (int number : numbers) {
                digest.add(number);
            }
        }
        return HexFormat.of().formatHex(digest.sha.digest());
    }

    private static final class Digest {
        final MessageDigest sha;

        private final ByteBuffer word = ByteBuffer.allocate(Integer.BYTES);

        Digest() {
            try {
                sha = MessageDigest.getInstance("SHA-256");
            } catch (NoSuchAlgorithmException impossible) {
                throw new AssertionError("every JVM has SHA-256", impossible);
            }
        }

        void add(int number) {
            sha.update(word.clear().putInt(number).flip());
        }

        void add(String text) {
            byte[] bytes = text.getBytes(UTF_8);
            add(bytes.length);
            sha.update(bytes);
        }
    }
}
