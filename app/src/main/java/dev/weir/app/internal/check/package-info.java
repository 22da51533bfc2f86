/** Judges messages without Kafka. Nothing here may load Kafka, Avro or a logger. */
@NullMarked
package dev.weir.app.internal.check;

import org.jspecify.annotations.NullMarked;
