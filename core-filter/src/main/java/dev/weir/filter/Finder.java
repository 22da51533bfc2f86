package dev.weir.filter;

/**
 * Finds spans by the caller's own means, such as a regular expression or a checksum. See {@link
 * Rule#find}. Must be thread-safe.
 */
@FunctionalInterface
public interface Finder {
  /** Reports each span of {@code text} that matches. Empty spans are ignored. */
  void find(CharSequence text, Spans spans);

  /** Receives spans. */
  @FunctionalInterface
  interface Spans {
    /** Adds the UTF-16 units from {@code start} up to {@code end}. */
    void add(int start, int end);
  }
}
