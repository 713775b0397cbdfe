/** The HTML page of {@code --report}: sampling a run, and charting it. */
@NullMarked
package io.coppice.cli.report;

import org.jspecify.annotations.NullMarked;
