package dev.weir.filter;

import java.util.List;
import java.util.Optional;

/**
 * What a {@link Filter} made of one text. Immutable. A clean text gets a shared instance, which is
 * why a verdict does not hold the original text.
 */
public interface Verdict {
  /** Returns the strongest action of the matches, or {@code PASS} if there are none. */
  Action action();

  /** Returns the matches in order of position. None has the action {@code PASS}. */
  List<Match> matches();

  /** Returns the matches of shadow rules, each with the action that it would have had. */
  List<Match> shadowMatches();

  /** Returns the text with every mask or block match masked, or nothing if it is unchanged. */
  Optional<String> censored();

  /** Returns whether the text has at least eight capitals and hardly any small letters. */
  boolean shouting();

  /** Returns whether one character, other than a space, occurs eight or more times running. */
  boolean longRepeats();

  /** Returns whether the action is anything but {@code PASS}. */
  default boolean flagged() {
    return action() != Action.PASS;
  }

  /** Returns whether any match was disguised. */
  default boolean disguised() {
    return matches().stream().anyMatch(match -> !match.disguises().isEmpty());
  }

  /** Returns whether any match is at least this severe. */
  default boolean is(Severity atLeast) {
    return matches().stream().anyMatch(match -> match.severity().compareTo(atLeast) >= 0);
  }

  /** Returns whether any match has this category and is at least this severe. */
  default boolean is(String category, Severity atLeast) {
    return matches().stream()
        .anyMatch(m -> m.category().equals(category) && m.severity().compareTo(atLeast) >= 0);
  }
}
