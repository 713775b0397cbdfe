package io.coppice.api;

import io.coppice.engine.VariableOrder;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes a manager's variables and keeps their names. One that was given no name is called {@code #} and its number. */
final class VariableNames {
    private static final char UNNAMED = '#';
    private static final int MAX_DIGITS = 9;

    private final VariableOrder order;
    private final Map<String, Integer> numbers = new ConcurrentHashMap<>();
    private final Map<Integer, String> names = new ConcurrentHashMap<>();

    VariableNames(VariableOrder order) {
        this.order = order;
    }

    /** Returns the variable, or throws if it does not exist. */
    int require(int variable) {
        if (variable < 0 || variable >= order.count()) {
            throw new IllegalArgumentException(
                    "there is no variable " + variable + "; the manager has " + order.count());
        }
        return variable;
    }

    /** Makes the variable and all before it, where they are missing. Only inside an operation. */
    int ensure(int variable) {
        if (variable < 0 || variable >= VariableOrder.MAX_VARIABLES) {
            throw new IllegalArgumentException(
                    "variables are numbered from 0 to " + (VariableOrder.MAX_VARIABLES - 1) + ", not " + variable);
        }
        if (variable >= order.count()) {
            synchronized (this) {
                order.extendTo(variable + 1);
            }
        }
        return variable;
    }

    /** Makes variables without names, and returns the first. Only inside an operation. */
    synchronized int add(int count) {
        int first = order.count();
        if (count < 0 || count > VariableOrder.MAX_VARIABLES - first) {
            throw new IllegalArgumentException("cannot add " + count + " variables to " + first
                    + ": a manager has at most " + VariableOrder.MAX_VARIABLES);
        }
        order.extendTo(first + count);
        return first;
    }

    /** Finds or makes the variable with a name. Only inside an operation. */
    int ensure(String name) {
        Integer known = lookUp(name);
        return known != null ? ensure(known) : addNamed(name);
    }

    private synchronized int addNamed(String name) {
        return numbers.computeIfAbsent(name, _ -> {
            names.put(order.count(), name); // first, so that no thread sees the variable without its name
            return add(1);
        });
    }

    /** The variable with a name, or -1. */
    int find(String name) {
        Integer known = lookUp(name);
        return known != null && known < order.count() ? known : -1;
    }

    private @Nullable Integer lookUp(String name) {
        return isNumber(name) ? Integer.valueOf(name.substring(1)) : numbers.get(name);
    }

    /** Whether a name stands for the variable with a certain number. */
    static boolean isNumber(String name) {
        boolean isNumber = name.length() > 1 && name.length() <= 1 + MAX_DIGITS && name.charAt(0) == UNNAMED;
        for (int i = 1; isNumber && i < name.length(); i++) {
            isNumber = name.charAt(i) >= '0' && name.charAt(i) <= '9';
        }
        return isNumber;
    }

    String nameOf(int variable) {
        String name = names.get(require(variable));
        return name != null ? name : UNNAMED + Integer.toString(variable);
    }
}
