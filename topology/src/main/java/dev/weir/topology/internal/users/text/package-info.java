/** What a text looks like, whatever it says: its size on a screen, and its likeness to another. */
@NullMarked
package dev.weir.topology.internal.users.text;

import org.jspecify.annotations.NullMarked;
