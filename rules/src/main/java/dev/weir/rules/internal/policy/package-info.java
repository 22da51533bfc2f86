/** What a policy can set for a scope, and how scopes inherit it. */
@NullMarked
package dev.weir.rules.internal.policy;

import org.jspecify.annotations.NullMarked;
