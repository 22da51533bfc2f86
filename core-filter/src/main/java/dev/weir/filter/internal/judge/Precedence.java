package dev.weir.filter.internal.judge;

import dev.weir.filter.Action;
import dev.weir.filter.Finding.Outcome;
import dev.weir.filter.internal.pack.Languages;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Sets aside the hits that an allow term or a longer match covers. Reusable; not thread-safe. */
final class Precedence {
  private static final Comparator<Hit> BY_TERM_START = (a, b) -> a.termStart - b.termStart;
  private static final Comparator<Hit> BY_START = (a, b) -> a.start - b.start;
  private static final Comparator<Hit> BY_PRECEDENCE = Hit::byPrecedence;
  private static final int ACTIONS = Action.values().length;

  /** The allow hit that reaches furthest so far: the caller's first, then each pack's. */
  private final @Nullable Hit[] allowing = new Hit[Languages.CODES.size() + 1];

  /** The standing hit that reaches furthest so far, by action; then the same for shadow rules. */
  private final @Nullable Hit[] covering = new Hit[2 * ACTIONS];

  /** Leaves {@code hits} in the order of the text. */
  void apply(Hits hits, Hits allows) {
    if (allows.size() > 0) {
      allow(hits, allows);
    }
    if (hits.size() > 1) {
      outrank(hits);
    }
  }

  private void allow(Hits hits, Hits allows) {
    hits.sort(BY_TERM_START);
    allows.sort(BY_START);
    Arrays.fill(allowing, null);
    int next = 0;
    for (int i = 0; i < hits.size(); i++) {
      Hit hit = hits.get(i);
      for (; next < allows.size() && allows.get(next).start <= hit.termStart; next++) {
        Hit allow = allows.get(next);
        if (!reaches(allowing[allow.pack + 1], allow.end)) {
          allowing[allow.pack + 1] = allow;
        }
      }
      // A pack's exceptions are for its own terms: they never weaken the caller's rules.
      Hit allow = reaches(allowing[0], hit.termEnd) ? allowing[0] : allowing[hit.pack + 1];
      if (hit.stands() && allow != null && allow.end >= hit.termEnd) {
        hit.setAside(Outcome.ALLOWED, allow.rule);
      }
    }
  }

  /** The longest match wins, but never over a stronger action: a flagged phrase unmasks nothing. */
  @SuppressWarnings("EnumOrdinal") // Actions are ordered by strength.
  private void outrank(Hits hits) {
    hits.sort(BY_PRECEDENCE);
    Arrays.fill(covering, null);
    for (int i = 0; i < hits.size(); i++) {
      Hit hit = hits.get(i);
      int first = hit.rule.isShadow() ? ACTIONS : 0;
      int own = first + hit.action.ordinal();
      for (int slot = own; slot < first + ACTIONS && hit.stands(); slot++) {
        Hit longer = covering[slot];
        if (longer != null && longer.end >= hit.end) {
          hit.setAside(Outcome.OUTRANKED, longer.rule);
        }
      }
      if (hit.stands()) {
        covering[own] = hit;
      }
    }
  }

  private static boolean reaches(@Nullable Hit hit, int end) {
    return hit != null && hit.end >= end;
  }
}
