package io.coppice.api;

import static org.junit.jupiter.api.Assertions.*;

import io.coppice.engine.InvariantChecker;
import io.coppice.spi.DiagramKind;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Calls every public method with one argument at a time made wrong, so that a new method is covered by itself. */
class MisuseTest {
    private static final List<Class<?>> TYPES = List.of(
            Bdd.class,
            BddManager.class,
            Scope.class,
            ScopeQueries.class,
            Diagram.class,
            BitVector.class,
            Cardinality.class,
            Cube.class,
            Dddmp.class,
            Dot.class,
            Expressions.class,
            FiniteDomain.class,
            Renaming.class,
            Substitution.class,
            Transition.class,
            VariablePairs.class,
            VariableSet.class);

    /** What never looks at a diagram, or is meant to take anything. */
    private static final Set<String> HARMLESS =
            Set.of("equals", "hashCode", "toString", "close", "isClosed", "manager");

    private final BddManager manager = BddManager.create();
    private final BddManager other = BddManager.create();

    /** A right value for each type of parameter. */
    private static Map<Class<?>, Object> valuesIn(BddManager manager) {
        Bdd f = manager.variable(0).or(manager.variable(1));
        VariablePairs pairs = VariablePairs.of(manager, new int[] {0}, new int[] {1});
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        assertDoesNotThrow(() -> Dddmp.save(manager, List.of(), file));
        Map<Class<?>, Object> values = new HashMap<>();
        Stream.of(
                        manager,
                        f,
                        pairs,
                        pairs.toNext(),
                        manager.allVariables(),
                        manager.openScope(),
                        Cube.of(0, true),
                        Substitution.of(manager, Map.of(0, f)),
                        BitVector.ofVariables(manager, 0, 1),
                        FiniteDomain.of(manager, "d", 3),
                        new Transition(f, pairs),
                        new NamedFunction("f", f),
                        BooleanOperator.AND,
                        BigInteger.ONE,
                        new BigDecimal[] {BigDecimal.ONE, BigDecimal.ONE},
                        MathContext.DECIMAL64,
                        new BitSet(),
                        "name")
                .forEach(value -> values.put(value.getClass(), value));
        values.putAll(Map.of(
                int.class,
                Scope.TRUE,
                long.class,
                1L,
                boolean.class,
                true,
                int[].class,
                new int[0],
                boolean[].class,
                new boolean[0]));
        values.putAll(Map.of(
                double[].class,
                new double[2],
                Bdd[].class,
                new Bdd[] {f},
                String[].class,
                new String[] {"e"},
                Map.class,
                Map.of(0, f)));
        values.putAll(Map.of(CharSequence.class, "1", Appendable.class, Writer.nullWriter(), OutputStream.class, file));
        DiagramFactory<Bdd> factory = new DiagramFactory<>(manager) {
            @Override
            protected DiagramKind<Bdd> back() {
                return DiagramKind.of(manager);
            }
        };
        values.putAll(
                Map.of(DiagramFactory.class, factory, Diagram.class, f, ScopeQueries.class, values.get(Scope.class)));
        values.put(UnaryOperator.class, (UnaryOperator<Bdd>) unused -> f.copy());
        values.put(InputStream.class, new ByteArrayInputStream(file.toByteArray()));
        return values;
    }

    private record Invocation(Method method, Map<Class<?>, Object> values) {
        Object[] arguments() {
            return Arrays.stream(method.getGenericParameterTypes())
                    .map(this::valueOf)
                    .toArray();
        }

        private Object valueOf(Type type) {
            if (type instanceof ParameterizedType generic) {
                return Collection.class.isAssignableFrom((Class<?>) generic.getRawType())
                        ? List.of(valueOf(generic.getActualTypeArguments()[0]))
                        : valueOf(generic.getRawType());
            }
            return values.get((Class<?>) type);
        }

        void assertFails(Class<? extends Throwable> expected, Object... arguments) {
            Executable call = () -> method.invoke(values.get(method.getDeclaringClass()), arguments);
            String what = method + " with " + Arrays.deepToString(arguments);
            assertInstanceOf(
                    expected,
                    assertThrows(InvocationTargetException.class, call, what).getCause(),
                    what);
        }

        void assertFailsWith(Class<? extends Throwable> expected, int index, Object wrong) {
            Object[] arguments = arguments();
            arguments[index] = wrong;
            assertFails(expected, arguments);
        }
    }

    private void forEachMethod(List<Class<?>> types, Consumer<Invocation> check) {
        types.stream()
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(method -> Modifier.isPublic(method.getModifiers()) && !HARMLESS.contains(method.getName()))
                .filter(method -> !Modifier.isAbstract(method.getModifiers()) && !method.isBridge())
                .sorted(Comparator.comparing(Method::toString))
                .forEach(method -> check.accept(new Invocation(method, valuesIn(manager))));
    }

    @AfterEach
    void theManagerIsWhole() {
        InvariantChecker.check(manager.engine);
        manager.close();
        other.close();
    }

    @Test
    void nullIsRefused() {
        forEachMethod(TYPES, call -> {
            for (int i = 0; i < call.method.getParameterCount(); i++) {
                if (!call.method.getParameterTypes()[i].isPrimitive()) {
                    call.assertFailsWith(NullPointerException.class, i, null);
                }
            }
        });
        assertThrows(NullPointerException.class, () -> manager.andAll(manager.constant(false), null));
        assertThrows(NullPointerException.class, () -> FiniteDomain.of(manager, null, 1));
        assertThrows(NullPointerException.class, () -> new NamedFunction(null, manager.constant(true)));
        assertThrows(NullPointerException.class, () -> new Transition(manager.constant(true), null));
        assertThrows(NullPointerException.class, () -> Limits.propagateTo(null));
        assertThrows(NullPointerException.class, () -> Limits.none().cancelledBy(null));
    }

    @Test
    void whatBelongsToAnotherManagerIsRefused() {
        Set<Class<?>> owned = Set.of(
                Bdd.class,
                Bdd[].class,
                VariableSet.class,
                VariablePairs.class,
                Renaming.class,
                Substitution.class,
                BitVector.class,
                FiniteDomain.class,
                Scope.class,
                List.class,
                Collection.class,
                Map.class);
        forEachMethod(TYPES, call -> {
            boolean isAlone = call.method.getDeclaringClass() == Cube.class
                    || call.method.getName().equals("print")
                    || (call.method.getDeclaringClass() == Cardinality.class && call.method.isVarArgs());
            Object[] foreign = new Invocation(call.method, valuesIn(other)).arguments();
            for (int i = 0; i < foreign.length && !isAlone; i++) {
                if (owned.contains(call.method.getParameterTypes()[i])) {
                    call.assertFailsWith(IllegalArgumentException.class, i, foreign[i]);
                }
            }
        });
        VariablePairs pairs = VariablePairs.of(other, new int[0], new int[0]);
        assertThrows(IllegalArgumentException.class, () -> new Transition(manager.constant(true), pairs));
        assertNotEquals(manager.constant(true), other.constant(true));
    }

    @Test
    void aClosedHandleIsRefused() {
        forEachMethod(TYPES, call -> {
            Map<Class<?>, Object> closed = valuesIn(manager);
            ((Bdd) closed.get(Bdd.class)).close();
            ((Substitution) closed.get(Substitution.class)).close();
            ((BitVector) closed.get(BitVector.class)).close();
            Set<Class<?>> closable = Set.of(
                    Bdd.class,
                    Bdd[].class,
                    Substitution.class,
                    BitVector.class,
                    List.class,
                    Collection.class,
                    Map.class);
            Invocation onClosed = new Invocation(call.method, closed);
            for (int i = 0; i < call.method.getParameterCount(); i++) {
                boolean takesDomains = call.method.getName().equals("cheapestModel");
                if (closable.contains(call.method.getParameterTypes()[i]) && !takesDomains) {
                    call.assertFailsWith(IllegalStateException.class, i, onClosed.arguments()[i]);
                }
            }
            if (call.method.getDeclaringClass().isAssignableFrom(Bdd.class)) {
                onClosed.assertFails(IllegalStateException.class, call.arguments());
            }
        });
    }

    @Test
    void aClosedManagerRefusesEveryOperation() {
        Map<Class<?>, Object> values = valuesIn(other);
        other.close();
        forEachMethod(List.of(Bdd.class, Diagram.class), call -> {
            Invocation onClosed = new Invocation(call.method, values);
            onClosed.assertFails(IllegalStateException.class, onClosed.arguments());
        });
        Scope s = (Scope) values.get(Scope.class);
        assertThrows(IllegalStateException.class, () -> s.and(Scope.TRUE, Scope.TRUE));
        assertThrows(IllegalStateException.class, () -> other.variable("x"));
        assertThrows(IllegalStateException.class, other::openScope);
        s.close();
        ((Bdd) values.get(Bdd.class)).close();
        assertTrue(other.isClosed());
    }

    @Test
    void aScopeRefusesASecondThreadAndUseAfterItsEnd() {
        forEachMethod(List.of(Scope.class, ScopeQueries.class), call -> {
            CompletableFuture.runAsync(
                            () -> call.assertFails(WrongThreadException.class, call.arguments()),
                            Thread::startVirtualThread)
                    .join();
            ((Scope) call.values.get(Scope.class)).close();
            call.assertFails(IllegalStateException.class, call.arguments());
        });
        try (Scope s = manager.openScope()) {
            CompletableFuture.runAsync(
                            () -> assertThrows(WrongThreadException.class, s::close), Thread::startVirtualThread)
                    .join();
        }
    }

    @Test
    void aScopeRefusesValuesThatItDoesNotHold() {
        try (Scope neighbour = manager.openScope()) {
            int foreign = neighbour.variable(40);
            forEachMethod(List.of(Scope.class, ScopeQueries.class), call -> {
                boolean takesVariables = Set.of("variable", "literal", "cube").contains(call.method.getName());
                int edges = call.method.getName().equals("sample") ? 1 : call.method.getParameterCount();
                for (int i = 0; i < edges && !takesVariables; i++) {
                    Class<?> type = call.method.getParameterTypes()[i];
                    for (int wrong : new int[] {foreign + 1000, -1, Integer.MIN_VALUE, Integer.MAX_VALUE}) {
                        if (type == int.class || type == int[].class) {
                            call.assertFailsWith(
                                    IllegalArgumentException.class,
                                    i,
                                    type == int.class ? wrong : new int[] {Scope.FALSE, wrong});
                        }
                    }
                }
            });
            try (Scope s = manager.openScope()) {
                assertThrows(IllegalArgumentException.class, () -> s.not(foreign));
                int twice = s.retain(s.variable(40));
                assertThrows(IllegalArgumentException.class, () -> s.keep(twice ^ 1));
                s.release(twice);
                assertEquals(40, s.topVariable(twice));
                s.release(twice);
                assertThrows(IllegalArgumentException.class, () -> s.release(twice));
                int dropped = s.variable(3);
                s.reset();
                assertThrows(IllegalArgumentException.class, () -> s.not(dropped));
            }
        }
    }

    @Test
    void closingAHandleAffectsNoOther() {
        Bdd x = manager.variable(0).xor(manager.variable(1));
        List<Bdd> same = new ArrayList<>(List.of(
                manager.andAll(x),
                manager.orAll(x),
                x.copy(),
                x.and(x),
                x.exists(manager.variableSet()),
                x.transferTo(manager)));
        int hash = x.hashCode();
        for (Bdd each : same) {
            assertEquals(x, each);
            each.close();
            each.close();
            assertNotEquals(x, each);
            assertNotEquals(each, x);
            assertTrue(List.of(each).contains(each));
            assertEquals(hash, each.hashCode());
            assertEquals("Bdd[closed]", each.toString());
        }
        manager.collectGarbage();
        assertEquals(BigInteger.TWO, x.satCount());
    }
}
