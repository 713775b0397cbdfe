package io.coppice.stress.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.agrona.collections.IntArrayList;

/** A random access list over the five-tuple of IPv4. The first rule that matches decides, and no match denies. */
final class FilterRules {
    static final int VARIABLES = 104;

    /** The register that gets the permitted packets. */
    static final int PERMITTED = 0;

    private static final int MATCH = 1;

    private static final Field DESTINATION = new Field(0, 32);
    private static final Field SOURCE = new Field(32, 32);
    private static final Field PROTOCOL = new Field(64, 8);
    private static final Field DESTINATION_PORT = new Field(72, 16);
    private static final Field SOURCE_PORT = new Field(88, 16);

    private static final int NETWORKS = 20;
    private static final int[] PREFIX_LENGTHS = {8, 12, 16, 22, 24, 24, 28, 32};
    private static final int[] PROTOCOLS = {6, 6, 6, 17};
    private static final int[] SERVICES = {25, 53, 80, 123, 443, 3306, 5432};

    /** The ports from 49152 on, which are those that start with two ones. */
    private static final int EPHEMERAL_PORTS = 0xC000;

    /** A rule matches the packets whose header has all the literals: {@code variable << 1 | value}, from the top down. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and read in the timed loop
    record Rule(boolean permits, int[] literals) {}

    private record Field(int firstVariable, int bits) {
        void addPrefix(IntArrayList literals, int value, int length) {
            for (int i = 0; i < length; i++) {
                literals.addInt((firstVariable + i) << 1 | (value >>> (bits - 1 - i) & 1));
            }
        }
    }

    final List<Rule> rules = new ArrayList<>();

    FilterRules(int ruleCount, RandomGenerator random) {
        int[] networks = random.ints(NETWORKS).toArray();
        for (int i = 0; i < ruleCount; i++) {
            rules.add(randomRule(networks, random));
        }
    }

    private static Rule randomRule(int[] networks, RandomGenerator random) {
        IntArrayList literals = new IntArrayList();
        addAddress(literals, DESTINATION, networks, random);
        if (random.nextInt(3) > 0) {
            addAddress(literals, SOURCE, networks, random);
        }
        PROTOCOL.addPrefix(literals, oneOf(PROTOCOLS, random), PROTOCOL.bits);
        boolean isReply = random.nextInt(5) == 0;
        if (isReply) {
            DESTINATION_PORT.addPrefix(literals, EPHEMERAL_PORTS, Integer.bitCount(EPHEMERAL_PORTS));
        }
        Field service = isReply ? SOURCE_PORT : DESTINATION_PORT;
        service.addPrefix(literals, oneOf(SERVICES, random), service.bits);
        return new Rule(random.nextInt(3) > 0, literals.toIntArray());
    }

    private static void addAddress(IntArrayList literals, Field field, int[] networks, RandomGenerator random) {
        int host = oneOf(networks, random) << Short.SIZE | random.nextInt(1 << Short.SIZE);
        field.addPrefix(literals, host, oneOf(PREFIX_LENGTHS, random));
    }

    private static int oneOf(int[] values, RandomGenerator random) {
        return values[random.nextInt(values.length)];
    }

    /** Builds the permitted packets from the last rule to the first, and each match literal by literal. */
    void build(Machine machine) {
        machine.constant(PERMITTED, false);
        for (int i = rules.size() - 1; i >= 0; i--) {
            Rule rule = rules.get(i);
            machine.constant(MATCH, true);
            for (int j = rule.literals.length - 1; j >= 0; j--) {
                machine.and(MATCH, Machine.literalRegister(rule.literals[j] >> 1, (rule.literals[j] & 1) != 0), MATCH);
            }
            if (rule.permits) {
                machine.or(PERMITTED, PERMITTED, MATCH);
            } else {
                machine.andNot(PERMITTED, PERMITTED, MATCH);
            }
        }
    }
}
