/** What the pipeline does, as Micrometer meters. */
@NullMarked
package dev.weir.app.internal.metrics;

import org.jspecify.annotations.NullMarked;
