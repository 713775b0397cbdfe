/** JMH benchmarks that run the same code on both tiers of Coppice and on other Java packages. */
package io.coppice.stress.bench;
