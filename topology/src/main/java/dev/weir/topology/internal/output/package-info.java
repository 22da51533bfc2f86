/** What Weir writes: headers, flagged events and dead letters, within size limits. */
@NullMarked
package dev.weir.topology.internal.output;

import org.jspecify.annotations.NullMarked;
