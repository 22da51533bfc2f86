package dev.weir.rules.internal.book;

import dev.weir.filter.Action;
import dev.weir.filter.Match;
import dev.weir.filter.Verdict;
import java.util.List;
import java.util.Optional;

/**
 * A verdict whose action comes from the scope's policy and not from a match.
 *
 * @param reason {@code exempt} or {@code safe-only}
 */
public record PolicyVerdict(
    String reason,
    Action action,
    List<Match> matches,
    List<Match> shadowMatches,
    Optional<String> censored,
    boolean shouting,
    boolean longRepeats)
    implements Verdict {

  static final PolicyVerdict EXEMPT =
      new PolicyVerdict(
          "exempt", Action.PASS, List.of(), List.of(), Optional.empty(), false, false);

  /** Blocks a text that is not a safe phrase, keeping what the filter found in it. */
  public static PolicyVerdict notSafe(Verdict found) {
    return new PolicyVerdict(
        "safe-only",
        Action.BLOCK,
        found.matches(),
        found.shadowMatches(),
        found.censored(),
        found.shouting(),
        found.longRepeats());
  }
}
