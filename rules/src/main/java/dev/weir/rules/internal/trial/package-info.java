/** What a rule would do, before it is published. */
@NullMarked
package dev.weir.rules.internal.trial;

import org.jspecify.annotations.NullMarked;
