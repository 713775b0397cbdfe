/** Results and quantities as text for people. */
@NullMarked
package io.coppice.cli.text;

import org.jspecify.annotations.NullMarked;
