/** Threads that do random operations and check them against truth tables, while all that can disturb them does. */
package io.coppice.stress.soak;
