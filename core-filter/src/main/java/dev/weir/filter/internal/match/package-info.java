/** Finds terms in folded text. Not API. */
@NullMarked
package dev.weir.filter.internal.match;

import org.jspecify.annotations.NullMarked;
