/** Measures the filter on labelled messages. */
@NullMarked
package dev.weir.app.internal.eval;

import org.jspecify.annotations.NullMarked;
