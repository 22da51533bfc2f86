/** Rows with named fields, from CSV or JSON as people save them. */
@NullMarked
package dev.weir.rules.internal.table;

import org.jspecify.annotations.NullMarked;
