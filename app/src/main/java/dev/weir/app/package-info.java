/** The entry point of the weir command. Packages under internal are not API. */
@NullMarked
package dev.weir.app;

import org.jspecify.annotations.NullMarked;
