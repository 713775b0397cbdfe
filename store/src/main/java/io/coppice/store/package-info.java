/** Snapshots of diagrams, and checkpoints of long work. */
package io.coppice.store;
