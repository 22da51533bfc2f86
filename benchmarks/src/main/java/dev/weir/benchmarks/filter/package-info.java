/** The filter beside its peers, in JMH. */
@NullMarked
package dev.weir.benchmarks.filter;

import org.jspecify.annotations.NullMarked;
