/**
 * Moderation as a part of a Kafka Streams application. Start at {@link dev.weir.topology.Weir}.
 * Packages under {@code internal} are not API.
 */
@NullMarked
package dev.weir.topology;

import org.jspecify.annotations.NullMarked;
