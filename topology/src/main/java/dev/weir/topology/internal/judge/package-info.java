/** The main path: the live rules, and the decision for each message. */
@NullMarked
package dev.weir.topology.internal.judge;

import org.jspecify.annotations.NullMarked;
