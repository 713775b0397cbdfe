package io.coppice.examples;

import io.coppice.api.Bdd;
import io.coppice.api.BddManager;
import io.coppice.api.Cube;
import io.coppice.api.Expressions;
import io.coppice.api.Substitution;
import io.coppice.api.Transition;
import io.coppice.api.VariablePairs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks formulas of computation tree logic on a system of Boolean variables, and shows a shortest way to a forbidden state. */
public final class CtlChecker {
    private final BddManager manager;
    private final List<Transition> steps = new ArrayList<>();

    /** A formula is a variable while it is parsed, and is then replaced by the states in which it holds. */
    private final Map<Integer, Bdd> formulas = new HashMap<>();

    private Bdd initial;

    private CtlChecker(BddManager manager) {
        this.manager = manager;
        this.initial = manager.one();
    }

    /** Takes one line, and returns what to print for it. */
    private String take(String line) {
        String[] words = (line + " ").split("\\s+", 2);
        boolean describesSystem = List.of("bits", "step").contains(words[0].toLowerCase(Locale.ROOT));
        if (describesSystem && !formulas.isEmpty()) {
            throw new IllegalArgumentException("the bits and steps have to come before the formulas");
        }
        switch (words[0].toLowerCase(Locale.ROOT)) {
            case "bits" ->
                Stream.of(words[1].split("[\\s,;]+"))
                        .forEach(bit -> Stream.of(bit, bit + "'").forEach(manager::declare));
            case "init" -> initial = initial.and(states(words[1]));
            case "step" -> steps.add(stepOf(Expressions.parseKnown(manager, words[1])));
            case "check" -> {
                return (initial.implies(states(words[1])) ? "holds: " : "fails: ") + words[1].strip() + "\n";
            }
            case "never" -> {
                return Transition.shortestTrace(initial, states(words[1]), steps)
                        .map(trace -> "fails: never " + words[1].strip() + "\n"
                                + trace.stream().map(this::spell).collect(Collectors.joining()))
                        .orElse("holds: never " + words[1].strip() + "\n");
            }
            default -> define(line.split("\\s*=\\s*|(?<=\\b[AE][XFGU])\\s+|\\s*,\\s*", -1));
        }
        return "";
    }

    /** A step changes the bits whose primed names it mentions. Bit i is variable 2i, and its primed twin follows. */
    private Transition stepOf(Bdd relation) {
        int[] next = relation.support().stream()
                .filter(variable -> variable % 2 == 1)
                .toArray();
        return new Transition(
                relation,
                VariablePairs.of(manager, IntStream.of(next).map(v -> v - 1).toArray(), next));
    }

    private void define(String[] parts) {
        if (parts.length < 3
                || parts.length != (parts[1].endsWith("U") ? 4 : 3)
                || manager.findVariable(parts[0]).isPresent()) {
            throw new IllegalArgumentException(
                    "expected bits, init, step, check, never, or NEW_NAME = OPERATOR EXPRESSION");
        }
        Bdd f = states(parts[2]);
        Bdd g = states(parts[parts.length - 1]);
        Bdd holds = switch (parts[1]) {
            case "EX" -> Transition.predecessors(f, steps);
            case "EF" -> until(manager.one(), f);
            case "EG" -> Transition.staysWithin(f, steps);
            case "EU" -> until(f, g);
            case "AX" -> Transition.predecessors(f.not(), steps).not();
            case "AF" -> Transition.staysWithin(f.not(), steps).not();
            case "AG" -> until(manager.one(), f.not()).not();
            case "AU" -> until(g.not(), f.nor(g)).nor(Transition.staysWithin(g.not(), steps));
            default -> throw new IllegalArgumentException("there is no operator " + parts[1]);
        };
        formulas.put(manager.declare(parts[0]), holds);
    }

    private Bdd until(Bdd along, Bdd goal) {
        return Transition.reachBackwardBySaturation(goal, along, steps);
    }

    private Bdd states(String expression) {
        if (expression.contains("'")) {
            throw new IllegalArgumentException("only a step may mention a primed name");
        }
        return Expressions.parseKnown(manager, expression).compose(Substitution.of(manager, formulas));
    }

    private String spell(Cube state) {
        return state.trueVariables().stream().mapToObj(manager::nameOf).collect(Collectors.joining(" ", "  {", "}\n"));
    }

    /** Takes a file with a system and its formulas, one item a line. */
    public static void main(String[] arguments) {
        try (BddManager manager = BddManager.create()) {
            Lines.parse(Path.of(arguments[0]), new CtlChecker(manager)::take).forEach(System.out::print);
        } catch (IOException e) {
            System.err.println(e.getMessage());
            System.exit(2);
        }
    }
}
