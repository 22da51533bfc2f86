/** Folds text into comparable units that remember where they came from. Not API. */
@NullMarked
package dev.weir.filter.internal.text;

import org.jspecify.annotations.NullMarked;
