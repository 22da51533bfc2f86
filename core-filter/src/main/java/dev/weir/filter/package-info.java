/**
 * Finds and masks unwanted words, however they are disguised. Start at {@link
 * dev.weir.filter.Filter}. Packages under {@code internal} are not API.
 */
@NullMarked
package dev.weir.filter;

import org.jspecify.annotations.NullMarked;
