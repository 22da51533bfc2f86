package dev.weir.filter.internal.judge;

import dev.weir.filter.Action;
import dev.weir.filter.Finding.Outcome;
import dev.weir.filter.Rule;
import dev.weir.filter.internal.match.Used;
import org.jspecify.annotations.Nullable;

/** A place where a rule was found, in offsets of the original. Pooled, and so mutable. */
@SuppressWarnings("NullAway.Init") // Scan sets every field each time that it takes one.
final class Hit {
  static final int NO_PACK = -1;

  Rule rule;
  Action action;

  /** The built-in language whose exceptions apply to it, or {@link #NO_PACK}. */
  int pack;

  /** Zero for a built-in list, then one more for each layer. */
  int rank;

  /** The rule's place in its list. */
  int order;

  // The term's own letters, and the whole match, which a wildcard makes wider.
  int termStart;
  int termEnd;
  int start;
  int end;

  int disguises;
  Outcome outcome;
  @Nullable Rule cause;

  void setAside(Outcome why, @Nullable Rule by) {
    outcome = why;
    cause = by;
  }

  boolean stands() {
    return outcome == Outcome.DECIDED;
  }

  /** From left to right, longest first, and of equal spans the one that should be reported. */
  static int byPrecedence(Hit a, Hit b) {
    int order = Integer.compare(a.start, b.start);
    order = order != 0 ? order : Integer.compare(b.end, a.end);
    order = order != 0 ? order : b.action.compareTo(a.action);
    order = order != 0 ? order : Integer.compare(b.rank, a.rank);
    order = order != 0 ? order : Integer.bitCount(a.disguises) - Integer.bitCount(b.disguises);
    order = order != 0 ? order : (b.termEnd - b.termStart) - (a.termEnd - a.termStart);
    // "f***" could be many words. Lists give the commonest first; the worst would be unfair.
    if (order == 0 && (a.disguises & b.disguises & Used.SELF_CENSORING) == 0) {
      order = b.rule.severity().compareTo(a.rule.severity());
    }
    return order != 0 ? order : Integer.compare(a.order, b.order);
  }
}
