/** Typed settings, declared in one table for each module. */
@NullMarked
package dev.weir.rules.internal.settings;

import org.jspecify.annotations.NullMarked;
