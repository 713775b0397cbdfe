/** Counts, samples and configures formulas in conjunctive normal form, such as feature models. */
@NullMarked
package io.coppice.count;

import org.jspecify.annotations.NullMarked;
