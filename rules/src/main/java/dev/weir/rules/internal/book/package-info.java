/** The rules in force, compiled into a filter for each scope. */
@NullMarked
package dev.weir.rules.internal.book;

import org.jspecify.annotations.NullMarked;
