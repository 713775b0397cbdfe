/**
 * Snapshots of diagrams, and checkpoints of long work. Chronicle Bytes, which encodes them, needs JVM flags; without
 * them the first use throws an {@link IllegalStateException} that lists them.
 */
package io.coppice.store;
