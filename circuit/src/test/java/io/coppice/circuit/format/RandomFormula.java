package io.coppice.circuit.format;

import java.util.Arrays;
import java.util.Random;

/** The text of a small CNF file with XOR clauses, and its truth table, worked out clause by clause. */
record RandomFormula(String text, String table) {
    static RandomFormula of(Random random) {
        int variables = 1 + random.nextInt(6);
        int clauses = random.nextInt(random.nextBoolean() ? 5 : 13);
        StringBuilder text = new StringBuilder("p cnf " + variables + " " + clauses + "\n");
        char[] table = "1".repeat(1 << variables).toCharArray();
        for (int clause = 0; clause < clauses; clause++) {
            boolean xor = random.nextInt(3) == 0;
            int[] literals = new int[random.nextInt(40) == 0 ? 0 : 1 + random.nextInt(5)];
            Arrays.setAll(literals, unused -> (1 + random.nextInt(variables)) * (random.nextBoolean() ? 1 : -1));
            text.append(!xor ? "" : random.nextBoolean() ? "x" : "X ");
            Arrays.stream(literals).forEach(literal -> text.append(literal).append(blank(random)));
            text.append('0').append(blank(random));
            for (int row = 0; row < table.length; row++) {
                int holding = 0;
                for (int literal : literals) {
                    holding += (row >> (Math.abs(literal) - 1) & 1) ^ (literal < 0 ? 1 : 0);
                }
                if (xor ? holding % 2 == 0 : holding == 0) {
                    table[row] = '0';
                }
            }
        }
        return new RandomFormula(text.toString(), new String(table));
    }

    private static char blank(Random random) {
        return random.nextInt(4) == 0 ? '\n' : ' ';
    }
}
