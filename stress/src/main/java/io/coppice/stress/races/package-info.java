/** jcstress tests of the real classes. Each runs in a JVM of its own, so it may keep static state. */
package io.coppice.stress.races;
