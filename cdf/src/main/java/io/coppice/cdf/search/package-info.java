/** The search for a good recursive decomposition. Not for users. */
package io.coppice.cdf.search;
