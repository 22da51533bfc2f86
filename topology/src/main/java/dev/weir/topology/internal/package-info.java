/** The pipeline: its settings, its topology, and running it. */
@NullMarked
package dev.weir.topology.internal;

import org.jspecify.annotations.NullMarked;
