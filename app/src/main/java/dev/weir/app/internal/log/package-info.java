/** One line on standard error for each thing worth logging. */
@NullMarked
package dev.weir.app.internal.log;

import org.jspecify.annotations.NullMarked;
