/** Reads and writes Weir's topics from outside the pipeline. */
@NullMarked
package dev.weir.app.internal.cluster;

import org.jspecify.annotations.NullMarked;
