/** The coppice command. It parses arguments and prints results; no algorithm lives here. */
@NullMarked
package io.coppice.cli;

import org.jspecify.annotations.NullMarked;
