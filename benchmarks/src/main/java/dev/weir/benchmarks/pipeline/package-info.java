/** Weir's throughput and memory on a real broker, beside topologies that do the bare minimum. */
@NullMarked
package dev.weir.benchmarks.pipeline;

import org.jspecify.annotations.NullMarked;
