package dev.weir.filter;

/** What happens to a message, weakest first. */
public enum Action {
  /** Delivered untouched. */
  PASS,
  /** Delivered untouched, and reported. */
  FLAG,
  /** Delivered censored, and reported. */
  MASK,
  /** Not delivered, and reported. */
  BLOCK;

  /** Returns the stronger of this action and {@code other}. */
  public Action max(Action other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
