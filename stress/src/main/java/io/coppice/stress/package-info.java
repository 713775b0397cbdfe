/** The command that starts the soak run and the measuring programs, and the diagrams that they share. */
package io.coppice.stress;
