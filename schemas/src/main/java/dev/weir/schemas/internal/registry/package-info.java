/** Confluent framing and a client for the Confluent Schema Registry API. Not API. */
@NullMarked
package dev.weir.schemas.internal.registry;

import org.jspecify.annotations.NullMarked;
