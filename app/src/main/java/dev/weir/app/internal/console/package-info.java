/** The console's page, and the routes that only that page uses. */
@NullMarked
package dev.weir.app.internal.console;

import org.jspecify.annotations.NullMarked;
