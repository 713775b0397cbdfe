package io.coppice.circuit.internal.cnf;

import io.coppice.circuit.Literals;
import io.coppice.circuit.internal.build.Groups;
import io.coppice.circuit.internal.cnf.Constraint.Kind;
import io.coppice.spi.data.Pairs;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.LongHashSet;

/** Finds the at-most-one groups and the parities that clauses spell out. */
final class Patterns {
    private static final int MIN_GROUP = 4;
    private static final int MAX_PARITY = 6;

    private Patterns() {}

    /** Returns an equivalent list, of constraints that are all different. */
    static List<Constraint> recognise(List<Constraint> constraints, int variables) {
        List<Constraint> result = new ArrayList<>();
        List<Constraint> pairs = new ArrayList<>();
        Map<Constraint, List<Constraint>> byParity = new LinkedHashMap<>();
        for (Constraint constraint : constraints) {
            if (constraint.kind() != Kind.ANY || constraint.size() < 2 || constraint.size() > MAX_PARITY) {
                result.add(constraint);
            } else if (constraint.size() == 2) {
                pairs.add(constraint);
            } else {
                byParity.computeIfAbsent(parityThatImplies(constraint), unused -> new ArrayList<>(1))
                        .add(constraint);
            }
        }
        byParity.forEach((parity, clauses) ->
                result.addAll(clauses.size() == 1 << (parity.size() - 1) ? List.of(parity) : clauses));
        addGroups(pairs, variables, result);
        return result;
    }

    /** A parity of k literals is half of all the clauses over their variables. */
    private static Constraint parityThatImplies(Constraint clause) {
        List<Constraint> parity = new ArrayList<>(1);
        Conjuncts.addParity(parity, true, clause.literals().clone());
        return parity.getFirst();
    }

    /** Covers the graph of literals that exclude each other by cliques, greedily, and keeps the pairs that are left. */
    private static void addGroups(List<Constraint> pairs, int variables, List<Constraint> result) {
        Groups rivals = new Groups(
                Literals.of(1 + variables),
                sink -> pairs.forEach(pair -> {
                    sink.add(Literals.not(pair.literals()[0]), Literals.not(pair.literals()[1]));
                    sink.add(Literals.not(pair.literals()[1]), Literals.not(pair.literals()[0]));
                }));
        LongHashSet uncovered = new LongHashSet();
        pairs.forEach(pair -> uncovered.add(edge(Literals.not(pair.literals()[0]), Literals.not(pair.literals()[1]))));
        for (int literal = 0; literal < Literals.of(1 + variables); literal++) {
            if (rivals.size(literal) >= MIN_GROUP - 1) {
                int[] group = cliqueAt(literal, rivals, uncovered);
                if (group.length >= MIN_GROUP) {
                    IntStream.of(group)
                            .forEach(first ->
                                    IntStream.of(group).forEach(second -> uncovered.remove(edge(first, second))));
                    result.add(Constraint.of(Kind.AT_MOST_ONE, group));
                }
            }
        }
        for (Constraint pair : pairs) {
            if (uncovered.contains(edge(Literals.not(pair.literals()[0]), Literals.not(pair.literals()[1])))) {
                result.add(pair);
            }
        }
    }

    /** A literal and its complement never exclude each other in a clause, so a clique has distinct variables. */
    private static int[] cliqueAt(int literal, Groups rivals, LongHashSet uncovered) {
        IntArrayList clique = new IntArrayList();
        clique.addInt(literal);
        for (int at = rivals.start(literal); at < rivals.end(literal); at++) {
            int rival = rivals.member(at);
            boolean excludesAll = rivals.size(rival) >= MIN_GROUP - 1;
            for (int i = 0; i < clique.size() && excludesAll; i++) {
                excludesAll = uncovered.contains(edge(clique.getInt(i), rival));
            }
            if (excludesAll) {
                clique.addInt(rival);
            }
        }
        return clique.toIntArray();
    }

    private static long edge(int first, int second) {
        return Pairs.of(Math.min(first, second), Math.max(first, second));
    }
}
