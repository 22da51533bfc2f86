package dev.weir.topology.internal;

import dev.weir.filter.Action;
import dev.weir.filter.Match;
import dev.weir.rules.internal.book.RuleSet;
import dev.weir.topology.internal.format.Cause;
import dev.weir.topology.internal.output.FlaggedEvent;
import dev.weir.topology.internal.users.Sanction;
import java.time.Duration;

/**
 * Hears what the pipeline does. It is called from several threads, in the path of every message, so
 * it must be thread-safe and quick and must not throw. Work that is redone after a failure is heard
 * twice.
 */
public interface Observer {
  Observer NONE = new Observer() {};

  /**
   * A message was delivered or blocked.
   *
   * @param filterNanos the time spent judging its words
   * @param delayMillis from the record's timestamp until now, and never negative
   */
  default void judged(Action action, long filterNanos, long delayMillis) {}

  /** A rule matched in a message that was delivered or blocked. */
  default void matched(Match match, boolean shadow) {}

  /** A flagged event was emitted. */
  default void flagged(FlaggedEvent event) {}

  default void deadLettered(Cause cause) {}

  /** This instance issued an automatic sanction. */
  default void sanctioned(Sanction sanction) {}

  /** An event of the sanctions topic was skipped, live or while the stored ones were read. */
  default void sanctionRejected() {}

  /** A rule event was skipped, live or while the stored rules were read. */
  default void ruleRejected() {}

  /**
   * New rules are in force.
   *
   * @param rejected how many ids now hold a rejected event
   * @param took since the first of the changes was read
   */
  default void rulesApplied(RuleSet rules, int rejected, Duration took) {}
}
