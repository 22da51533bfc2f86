/** Reads what people wrote, and shows it back to them safely. */
@NullMarked
package dev.weir.rules.internal.text;

import org.jspecify.annotations.NullMarked;
