package dev.weir.filter;

import java.util.Collection;
import java.util.List;

/**
 * Compiled rules: one layer of a {@link Filter}. Immutable and thread-safe. Compile once and share
 * it between filters; stacking layers compiles nothing.
 */
public final class TermList {
  final List<Rule> rules;

  private TermList(List<Rule> rules) {
    this.rules = rules;
  }

  /** Compiles {@code rules}. Of two block rules for one term, the stronger wins. */
  public static TermList of(Collection<Rule> rules) {
    return new TermList(List.copyOf(rules));
  }

  /** Returns the number of rules. */
  public int size() {
    return rules.size();
  }
}
