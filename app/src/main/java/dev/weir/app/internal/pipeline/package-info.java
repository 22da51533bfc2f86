/** The commands that run the pipeline, feed it and watch it. */
@NullMarked
package dev.weir.app.internal.pipeline;

import org.jspecify.annotations.NullMarked;
