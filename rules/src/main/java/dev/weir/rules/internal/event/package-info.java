/** The rule event: its fields, its checks and its JSON form. */
@NullMarked
package dev.weir.rules.internal.event;

import org.jspecify.annotations.NullMarked;
