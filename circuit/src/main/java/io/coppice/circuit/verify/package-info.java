/** Equivalence checking, reachability and safety checking of netlists. */
package io.coppice.circuit.verify;
