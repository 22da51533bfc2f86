/** Writes censored text. Not API. */
@NullMarked
package dev.weir.filter.internal.mask;

import org.jspecify.annotations.NullMarked;
