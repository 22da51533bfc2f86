package dev.weir.filter;

/**
 * Rewrites text before matching, for instance to decode HTML entities. Matches and masks still
 * refer to the original text. Must be thread-safe.
 */
@FunctionalInterface
public interface Transformer {
  /** Reports the edits to make to {@code text}, from left to right and without overlap. */
  void transform(CharSequence text, Edits edits);

  /** Receives edits. */
  @FunctionalInterface
  interface Edits {
    /** Reads the UTF-16 units from {@code start} up to {@code end} as {@code replacement}. */
    void replace(int start, int end, CharSequence replacement);
  }
}
