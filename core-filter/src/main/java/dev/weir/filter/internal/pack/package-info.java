/** The built-in word lists. Not API. */
@NullMarked
package dev.weir.filter.internal.pack;

import org.jspecify.annotations.NullMarked;
