package io.coppice.circuit.internal.format.verilog;

import io.coppice.circuit.Literals;
import io.coppice.circuit.format.FormatException;
import io.coppice.circuit.internal.format.ReadLimits;
import io.coppice.circuit.internal.format.Text;
import io.coppice.circuit.internal.format.verilog.VerilogRegisters.Edge;
import io.coppice.circuit.internal.format.verilog.VerilogStatement.Assignment;
import io.coppice.circuit.internal.format.verilog.VerilogStatement.Block;
import io.coppice.circuit.internal.format.verilog.VerilogStatement.Branch;
import io.coppice.circuit.internal.format.verilog.VerilogStatement.Conditional;
import io.coppice.circuit.internal.format.verilog.VerilogStatement.Update;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.agrona.collections.IntHashSet;

/**
 * Reads one {@code always} or {@code initial} block. Each expression in it is taken over the values of the nets, so a
 * block is refused where the order or the time of its statements could give it another meaning.
 */
final class VerilogProcess {
    private final VerilogLexer lexer;
    private final VerilogScope scope;
    private final VerilogExpressions expressions;
    private final VerilogGates gates;
    private final int line;

    private final List<Edge> edges = new ArrayList<>();

    /** The nets that the list of events names without an edge. */
    private final IntHashSet levels = new IntHashSet();

    /** The nets that conditions and right sides mention, in a block without edges. */
    private final Set<Integer> read = new LinkedHashSet<>();

    private final IntHashSet assigned = new IntHashSet();
    private boolean blocking;
    private boolean nonBlocking;
    private boolean delayed;
    private int nesting;

    VerilogProcess(VerilogLexer lexer, VerilogScope scope, VerilogExpressions expressions) {
        this.lexer = lexer;
        this.scope = scope;
        this.expressions = expressions;
        this.line = lexer.line();
        this.gates = new VerilogGates(scope.network, line);
    }

    void initial(VerilogInitialValues initialValues) throws IOException {
        lexer.advance();
        VerilogStatement body = statement();
        if (delayed) {
            throw error("a delay in 'initial' is not supported");
        }
        if (!read.isEmpty()) {
            throw error("an initial value must be a constant");
        }
        for (Map.Entry<Integer, Update> entry : body.updates(gates).entrySet()) {
            if (entry.getValue().enable() != Literals.TRUE) {
                throw error("a condition in 'initial' is not supported");
            }
            initialValues.add(entry.getKey(), entry.getValue().data(), line);
        }
    }

    void always(int implicitClock) throws IOException {
        boolean listed = lexer.is("always") || lexer.is("always_ff");
        lexer.advance();
        if (listed) {
            events();
        }
        Conditional body = Conditional.of(statement());
        if (delayed && !body.assignsOnce(new IntHashSet())) {
            throw error("a delay is not supported where one run of a block may assign a variable twice");
        }
        VerilogRegisters registers = new VerilogRegisters(gates, implicitClock);
        if (!edges.isEmpty()) {
            registers.addFlipFlops(edges, body);
            return;
        }
        if (listed) {
            checkSensitivity();
        }
        registers.addLatchesAndLogic(body);
    }

    private void events() throws IOException {
        if (!lexer.accept("@")) {
            throw lexer.unsupported("'always' without '@'");
        }
        if (lexer.accept("*")) {
            return;
        }
        lexer.expect("(");
        if (!lexer.accept("*")) {
            do {
                event();
            } while (lexer.accept(",") || lexer.accept("or"));
        }
        lexer.expect(")");
        if (!edges.isEmpty() && !levels.isEmpty()) {
            throw error("a list of events with both edges and levels is not supported");
        }
    }

    private void event() throws IOException {
        boolean rising = lexer.accept("posedge");
        boolean edge = rising || lexer.accept("negedge");
        VerilogValue value = expressions.expression();
        if (edge) {
            edges.add(new Edge(rising, value.bit(0)));
            return;
        }
        for (int bit : scope.bits(value, value.width(), line)) {
            levels.add(bit & ~1);
        }
    }

    private void checkSensitivity() throws FormatException {
        read.removeIf(net -> blocking && assigned.contains(net));
        if (levels.isEmpty() && read.isEmpty() && !assigned.isEmpty()) {
            throw error("'always @*' reads no net, so it never runs");
        }
        for (int net : read) {
            if (!levels.isEmpty() && !levels.contains(net)) {
                throw error("the sensitivity list lacks " + nameOf(net) + ", which the block reads");
            }
        }
    }

    private VerilogStatement statement() throws IOException {
        if (++nesting > ReadLimits.NESTING) {
            throw lexer.source.error("the statement is past the limit of " + ReadLimits.NESTING + " levels of nesting");
        }
        VerilogStatement statement;
        if (lexer.accept(";")) {
            statement = Block.EMPTY;
        } else if (lexer.accept("begin")) {
            statement = block();
        } else if (lexer.is("if")) {
            statement = conditional();
        } else {
            statement = assignment();
        }
        nesting--;
        return statement;
    }

    private VerilogStatement block() throws IOException {
        if (lexer.accept(":")) {
            lexer.name();
        }
        List<VerilogStatement> statements = new ArrayList<>();
        while (!lexer.accept("end")) {
            statements.add(statement());
        }
        statements.removeIf(Block.EMPTY::equals);
        return statements.size() == 1 ? statements.getFirst() : new Block(statements);
    }

    private Conditional conditional() throws IOException {
        List<Branch> branches = new ArrayList<>();
        while (lexer.accept("if")) {
            lexer.expect("(");
            scope.collectMentions(edges.isEmpty() ? read : null);
            int condition = expressions.condition();
            scope.collectMentions(null);
            lexer.expect(")");
            branches.add(new Branch(condition, statement()));
            if (!lexer.accept("else")) {
                return new Conditional(branches, Block.EMPTY);
            }
        }
        Conditional rest = Conditional.of(statement());
        branches.addAll(rest.branches());
        return new Conditional(branches, rest.otherwise());
    }

    private Assignment assignment() throws IOException {
        if (lexer.is("#") || lexer.is("@")) {
            throw lexer.source.error("a delay or an event before a statement is not supported");
        }
        if (lexer.is("endmodule") || lexer.kind() == VerilogLexer.Kind.END) {
            throw lexer.unexpected("a statement or 'end'");
        }
        if (lexer.kind() == VerilogLexer.Kind.KEYWORD) {
            throw lexer.unsupported(Text.quote(lexer.token()) + " in a block");
        }
        int at = lexer.line();
        int[] targets = expressions.targets();
        if (lexer.accept("=")) {
            blocking = true;
        } else {
            lexer.expect("<=");
            nonBlocking = true;
        }
        delayed |= lexer.skipDelay();
        scope.collectMentions(edges.isEmpty() ? read : null);
        int[] values = expressions.bits(targets.length);
        scope.collectMentions(null);
        if (blocking) {
            checkBlocking(targets, at);
        }
        lexer.expect(";");
        for (int target : targets) {
            assigned.add(target);
        }
        return new Assignment(targets, values);
    }

    private void checkBlocking(int[] targets, int at) throws FormatException {
        if (!edges.isEmpty()) {
            throw lexer.source.error(
                    at,
                    "the blocking assignment to " + nameOf(targets[0])
                            + " races with whatever reads it at the same edge: write '<='");
        }
        if (nonBlocking || delayed) {
            throw lexer.source.error(at, "blocking assignments are not supported beside '<=' or a delay");
        }
        for (int target : targets) {
            if (read.contains(target)) {
                throw lexer.source.error(
                        at, nameOf(target) + " is read before a blocking assignment to it, which is not supported");
            }
        }
    }

    private String nameOf(int net) {
        return Text.quote(scope.network.nameOf(net));
    }

    private FormatException error(String cause) {
        return lexer.source.error(line, cause);
    }
}
