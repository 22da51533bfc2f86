/** How quickly rules act, and what many of them cost, on the embedded broker. */
@NullMarked
package dev.weir.benchmarks.rules;

import org.jspecify.annotations.NullMarked;
