/** Programs that measure latency, pauses and memory. */
package io.coppice.stress.measure;
