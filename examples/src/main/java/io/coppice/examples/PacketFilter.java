package io.coppice.examples;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.BitVector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the rules of a packet filter that can never fire, because earlier rules take all their packets. Each rule becomes
 * the set of its packets, out of 2^80. The threads of a parallel stream share one manager, and need no lock.
 */
public final class PacketFilter {
    private static final int LAST_PORT = 65_535;

    /** The addresses that start with so many bits of this one. */
    record Network(long address, int prefixLength) {
        static Network parse(String text) {
            String[] parts = text.split("/", 2);
            String[] octets = parts[0].split("\\.", -1);
            if (octets.length != 4) {
                throw new IllegalArgumentException("not an IPv4 address: " + parts[0]);
            }
            long address = 0;
            for (String octet : octets) {
                address = address << Byte.SIZE | number(octet, 0, 255);
            }
            return new Network(address, parts.length > 1 ? number(parts[1], 0, 32) : 32);
        }
    }

    /** A line such as {@code allow 10.1.0.0/16 10.9.0.5 80-443}: action, source, destination and ports. */
    record Rule(String text, Network source, Network destination, int firstPort, int lastPort) {
        static Rule parse(String text) {
            List<String> words = List.of(text.strip().split("\\s+"));
            if (words.size() != 4) {
                throw new IllegalArgumentException("expected ACTION SOURCE DESTINATION PORTS, found " + text);
            }
            List<String> ports = List.of(words.get(3).split("-", 2));
            int firstPort = number(ports.getFirst(), 0, LAST_PORT);
            return new Rule(
                    String.join(" ", words),
                    Network.parse(words.get(1)),
                    Network.parse(words.get(2)),
                    firstPort,
                    number(ports.getLast(), firstPort, LAST_PORT));
        }
    }

    private static int number(String text, int least, int most) {
        int value = text.matches("\\d{1,5}") ? Integer.parseInt(text) : -1;
        if (value < least || value > most) {
            throw new IllegalArgumentException("expected a number from " + least + " to " + most + ", found " + text);
        }
        return value;
    }

    private final BddManager manager;
    private final BitVector source;
    private final BitVector destination;
    private final BitVector port;

    PacketFilter(BddManager manager) {
        this.manager = manager;
        source = BitVector.named(manager, "source", 32);
        destination = BitVector.named(manager, "destination", 32);
        port = BitVector.named(manager, "port", 16);
    }

    /** Returns the places of the shadowed rules, from 0. */
    List<Integer> shadowed(List<Rule> rules) {
        List<Bdd> packets = rules.parallelStream().map(this::packetsOf).toList();
        return IntStream.range(0, rules.size())
                .parallel()
                .filter(rule -> isCovered(packets.get(rule), packets.subList(0, rule)))
                .boxed()
                .toList();
    }

    private Bdd packetsOf(Rule rule) {
        return manager.andAll(
                source.hasPrefix(rule.source().address(), rule.source().prefixLength()),
                destination.hasPrefix(
                        rule.destination().address(), rule.destination().prefixLength()),
                port.inRange(rule.firstPort(), rule.lastPort()));
    }

    private boolean isCovered(Bdd packets, List<Bdd> earlier) {
        return packets.implies(
                manager.orAll(earlier.stream().filter(packets::intersects).toList()));
    }

    /** Takes a file of rules, of which the first that matches a packet decides. */
    public static void main(String[] arguments) {
        try (BddManager manager = BddManager.create()) {
            List<Rule> rules = Lines.parse(Path.of(arguments[0]), Rule::parse);
            for (int rule : new PacketFilter(manager).shadowed(rules)) {
                System.out.println("rule " + (rule + 1) + " is shadowed: "
                        + rules.get(rule).text());
            }
        } catch (IOException e) {
            System.err.println(e.getMessage());
            System.exit(2);
        }
    }
}
