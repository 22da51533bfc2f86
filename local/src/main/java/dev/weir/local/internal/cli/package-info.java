/** The commands that bring their own Kafka. */
@NullMarked
package dev.weir.local.internal.cli;

import org.jspecify.annotations.NullMarked;
