package dev.weir.rules.internal.table;

import org.jspecify.annotations.Nullable;

/** The rows of a file, one at a time. A broken row does not hide the ones after it. */
@FunctionalInterface
public interface Rows {
  /** Returns the next row, or null after the last. */
  @Nullable Row next();
}
