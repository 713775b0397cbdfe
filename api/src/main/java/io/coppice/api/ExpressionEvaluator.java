package io.coppice.api;

import io.coppice.api.ExpressionParser.Symbol;
import io.coppice.api.ExpressionParser.Token;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.agrona.collections.IntArrayList;

/**
 * Builds an expression from its postfix form. Chains of one associative operator are gathered and built as a balanced
 * tree, since from left to right a long conjunction of variables would take quadratic time.
 */
final class ExpressionEvaluator {
    /** Edges that are still to be joined by an operator. */
    private record Chain(BooleanOperator operator, IntArrayList edges) {}

    private final Scope scope;
    private final Deque<Chain> operands = new ArrayDeque<>();

    private ExpressionEvaluator(Scope scope) {
        this.scope = scope;
    }

    static Bdd evaluate(BddManager manager, List<Token> postfix) {
        String[] names = postfix.stream()
                .filter(token -> token.symbol() == Symbol.NAME)
                .map(Token::name)
                .toArray(String[]::new);
        Arrays.stream(names).filter(VariableNames::isNumber).forEach(manager::declare);
        try (Scope scope = manager.openScope()) {
            ExpressionEvaluator evaluator = new ExpressionEvaluator(scope);
            postfix.forEach(evaluator::take);
            return scope.keep(evaluator.pop());
        }
    }

    private void take(Token token) {
        switch (token.symbol()) {
            case NAME -> push(scope.variable(scope.manager().declare(token.name())));
            case FALSE -> push(Scope.FALSE);
            case TRUE -> push(Scope.TRUE);
            case NOT -> push(consume(BooleanOperator.XOR, pop(), Scope.TRUE));
            case AND -> gather(BooleanOperator.AND);
            case OR -> gather(BooleanOperator.OR);
            case XOR -> gather(BooleanOperator.XOR);
            case IFF -> gather(BooleanOperator.IFF);
            case IMPLIES -> push(consume(BooleanOperator.IMPLIED_BY, pop(), pop()));
            case COLON -> choose(pop(), pop(), pop());
            case END, OPEN, CLOSE, QUESTION -> throw new AssertionError("not in postfix form: " + token);
        }
    }

    private void choose(int otherwise, int then, int condition) {
        push(scope.ite(condition, then, otherwise));
        scope.release(condition);
        scope.release(then);
        scope.release(otherwise);
    }

    private void push(int edge) {
        operands.push(new Chain(BooleanOperator.AND, listOf(edge)));
    }

    private static IntArrayList listOf(int edge) {
        IntArrayList edges = new IntArrayList();
        edges.addInt(edge);
        return edges;
    }

    private int pop() {
        Chain chain = operands.pop();
        return join(chain, 0, chain.edges().size());
    }

    private void gather(BooleanOperator operator) {
        IntArrayList second = popEdges(operator);
        IntArrayList first = popEdges(operator);
        IntArrayList longer = first.size() >= second.size() ? first : second;
        longer.addAll(first.size() >= second.size() ? second : first);
        operands.push(new Chain(operator, longer));
    }

    private IntArrayList popEdges(BooleanOperator operator) {
        return operands.getFirst().operator() == operator ? operands.pop().edges() : listOf(pop());
    }

    private int join(Chain chain, int from, int to) {
        int middle = (from + to) >>> 1;
        return to - from == 1
                ? chain.edges().getInt(from)
                : consume(chain.operator(), join(chain, from, middle), join(chain, middle, to));
    }

    private int consume(BooleanOperator operator, int f, int g) {
        int result = scope.apply(operator, f, g);
        scope.release(f);
        scope.release(g);
        return result;
    }
}
