/** Finds the texts in a record's bytes, and puts masked ones in their place. */
@NullMarked
package dev.weir.topology.internal.format;

import org.jspecify.annotations.NullMarked;
