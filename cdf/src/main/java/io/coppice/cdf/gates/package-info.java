/** Networks of two-input gates: making them smaller, and covering them with look-up tables. Not for users. */
package io.coppice.cdf.gates;
