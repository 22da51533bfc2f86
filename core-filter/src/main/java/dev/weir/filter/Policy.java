package dev.weir.filter;

/** Chooses the action for a match whose rule names none. Must be thread-safe. */
@FunctionalInterface
public interface Policy {
  /** Returns the action for a match of this category and severity. */
  Action actionFor(String category, Severity severity);

  /** Flags the category {@code mean} and masks everything else. */
  static Policy standard() {
    return (category, severity) -> category.equals("mean") ? Action.FLAG : Action.MASK;
  }
}
