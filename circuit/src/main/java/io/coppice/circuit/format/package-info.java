/** Reading and writing netlists. {@link io.coppice.circuit.format.NetlistFiles} is the entry point. */
package io.coppice.circuit.format;
