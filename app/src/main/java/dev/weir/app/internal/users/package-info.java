/** The commands with which a moderator sees and overrules what holds for a user. */
@NullMarked
package dev.weir.app.internal.users;

import org.jspecify.annotations.NullMarked;
