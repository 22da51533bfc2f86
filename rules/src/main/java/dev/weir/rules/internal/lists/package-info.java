/** Files of rules: reading them, writing them, and what importing one would change. */
@NullMarked
package dev.weir.rules.internal.lists;

import org.jspecify.annotations.NullMarked;
