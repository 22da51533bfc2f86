/** Finders for what a term cannot express: patterns, personal data and links. */
@NullMarked
package dev.weir.rules.internal.find;

import org.jspecify.annotations.NullMarked;
