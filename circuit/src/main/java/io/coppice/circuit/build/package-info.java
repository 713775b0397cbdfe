/** From netlists to diagrams: choosing a variable order, and building the gates on all threads. */
package io.coppice.circuit.build;
