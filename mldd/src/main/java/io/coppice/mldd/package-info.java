/**
 * Multi-level decomposition diagrams, after Bertacco and Damiani, "Boolean function representation based on
 * disjoint-support decompositions" (ICCD 1996). Start at {@link io.coppice.mldd.MlddManager}.
 */
package io.coppice.mldd;
