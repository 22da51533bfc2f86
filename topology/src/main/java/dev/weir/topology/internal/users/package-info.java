/** Per-user moderation: limits on the main path, and reputation and sanctions beside it. */
@NullMarked
package dev.weir.topology.internal.users;

import org.jspecify.annotations.NullMarked;
