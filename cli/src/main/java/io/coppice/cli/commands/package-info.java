/** One class for each subcommand, and the options that they share. */
@NullMarked
package io.coppice.cli.commands;

import org.jspecify.annotations.NullMarked;
