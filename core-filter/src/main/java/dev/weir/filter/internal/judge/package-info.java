/** Turns hits into a verdict. Not API. */
@NullMarked
package dev.weir.filter.internal.judge;

import org.jspecify.annotations.NullMarked;
