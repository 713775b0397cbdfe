package io.coppice.circuit.internal.states;

import io.coppice.circuit.verify.ReachableStates;
import java.math.BigInteger;

/** What a search for all states has found. */
public record StateCount(BigInteger count, long depth) implements ReachableStates {}
