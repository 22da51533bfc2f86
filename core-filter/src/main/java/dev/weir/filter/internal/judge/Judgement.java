package dev.weir.filter.internal.judge;

import dev.weir.filter.Action;
import dev.weir.filter.Match;
import dev.weir.filter.Verdict;
import java.util.List;
import java.util.Optional;

/** The one implementation of {@link Verdict} that the filter returns. */
record Judgement(
    Action action,
    List<Match> matches,
    List<Match> shadowMatches,
    Optional<String> censored,
    boolean shouting,
    boolean longRepeats)
    implements Verdict {

  private static final Judgement[] CLEAN = {
    newClean(false, false), newClean(false, true), newClean(true, false), newClean(true, true)
  };

  static Judgement clean(boolean shouting, boolean longRepeats) {
    return CLEAN[(shouting ? 2 : 0) + (longRepeats ? 1 : 0)];
  }

  private static Judgement newClean(boolean shouting, boolean longRepeats) {
    return new Judgement(
        Action.PASS, List.of(), List.of(), Optional.empty(), shouting, longRepeats);
  }
}
