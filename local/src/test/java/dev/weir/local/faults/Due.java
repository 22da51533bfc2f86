package dev.weir.local.faults;

import java.nio.ByteBuffer;
import java.util.Set;

/**
 * What must come of one input, as worked out by its sender and not by Weir.
 *
 * @param value the bytes due on the censored or the dead-letter topic; null if it is blocked
 */
record Due(int number, String key, Fate fate, ByteBuffer value) {
  enum Topic {
    CENSORED,
    FLAGGED,
    DEAD_LETTERS
  }

  enum Fate {
    PASSED(Topic.CENSORED),
    MASKED(Topic.CENSORED, Topic.FLAGGED),
    BLOCKED(Topic.FLAGGED),
    DEAD(Topic.DEAD_LETTERS);

    @SuppressWarnings("ImmutableEnumChecker")
    final Set<Topic> topics;

    Fate(Topic... topics) {
      this.topics = Set.of(topics);
    }
  }
}
