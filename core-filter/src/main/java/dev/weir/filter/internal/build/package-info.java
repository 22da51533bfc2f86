/** Runs in the build only, and is left out of the jar. Not API. */
@NullMarked
package dev.weir.filter.internal.build;

import org.jspecify.annotations.NullMarked;
