/** Weir's own Avro schemas, and reading Avro that cannot be trusted. Not API. */
@NullMarked
package dev.weir.schemas.internal.avro;

import org.jspecify.annotations.NullMarked;
