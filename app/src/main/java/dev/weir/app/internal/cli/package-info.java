/** What all commands share: options, settings, the terminal and exit statuses. */
@NullMarked
package dev.weir.app.internal.cli;

import org.jspecify.annotations.NullMarked;
