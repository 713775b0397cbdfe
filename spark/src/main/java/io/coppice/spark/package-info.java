/** The windows of a {@link io.coppice.partition.Partitioner} as Apache Spark tasks. */
@NullMarked
package io.coppice.spark;

import org.jspecify.annotations.NullMarked;
