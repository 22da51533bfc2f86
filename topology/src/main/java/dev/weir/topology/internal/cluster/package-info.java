/** Reaching the user's brokers and registry, and making sure of the topics. */
@NullMarked
package dev.weir.topology.internal.cluster;

import org.jspecify.annotations.NullMarked;
