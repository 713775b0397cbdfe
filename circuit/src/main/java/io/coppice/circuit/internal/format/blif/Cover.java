package io.coppice.circuit.internal.format.blif;

import java.util.List;

/**
 * One {@code .names} of BLIF, for logic that a netlist cannot hold as it is: a look-up table, or a gate whose inverters
 * count. Signal 0 is false, the inputs and latches follow, and a cover has any later number.
 *
 * @param cubes each with 0, 1 or - for each input; at least one
 * @param value what the function is in the cubes; elsewhere it is the opposite
 */
public record Cover(int signal, List<Integer> inputs, List<String> cubes, boolean value) {}
