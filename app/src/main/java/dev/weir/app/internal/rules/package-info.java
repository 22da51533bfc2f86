/** The commands that manage the rules topic. */
@NullMarked
package dev.weir.app.internal.rules;

import org.jspecify.annotations.NullMarked;
