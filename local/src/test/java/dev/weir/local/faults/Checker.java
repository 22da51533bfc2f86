package dev.weir.local.faults;

import dev.weir.local.faults.Due.Topic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Holds what came out to what was due. */
final class Checker {
  enum Kind {
    MISSING,
    DOUBLED,
    REORDERED,
    /** On a topic where it does not belong, as when a message to block is delivered. */
    MISPLACED,
    /** Not the bytes, key or action that were due, as when a word is left uncensored. */
    ALTERED
  }

  record Problem(Kind kind, int number, Topic topic) {}

  private record Place(int number, Topic topic) {}

  private record Lane(String key, Topic topic) {}

  private Checker() {}

  /**
   * Returns all that is wrong.
   *
   * @param inputs numbered from 0, in the order of sending
   * @param outputs in the order of reading
   */
  static List<Problem> problems(List<Due> inputs, List<Seen> outputs) {
    List<Problem> problems = new ArrayList<>();
    Set<Place> places = new HashSet<>();
    Map<Lane, Integer> latest = new HashMap<>();
    for (Seen seen : outputs) {
      int number = seen.number();
      Topic topic = seen.topic();
      if (number >= inputs.size() || !inputs.get(number).fate().topics.contains(topic)) {
        problems.add(new Problem(Kind.MISPLACED, number, topic));
      } else if (!isAsDue(seen, inputs.get(number))) {
        places.add(new Place(number, topic));
        problems.add(new Problem(Kind.ALTERED, number, topic));
      } else if (!places.add(new Place(number, topic))) {
        problems.add(new Problem(Kind.DOUBLED, number, topic));
      } else if (seen.key() != null
          && latest.merge(new Lane(seen.key(), topic), number, Math::max) > number) {
        problems.add(new Problem(Kind.REORDERED, number, topic));
      }
    }
    for (Due due : inputs) {
      for (Topic topic : due.fate().topics) {
        if (!places.contains(new Place(due.number(), topic))) {
          problems.add(new Problem(Kind.MISSING, due.number(), topic));
        }
      }
    }
    return problems;
  }

  private static boolean isAsDue(Seen seen, Due due) {
    String action =
        switch (due.fate()) {
          case PASSED -> "pass";
          case MASKED -> "mask";
          case BLOCKED -> "block";
          case DEAD -> null;
        };
    boolean keyMayGo = seen.topic() != Topic.CENSORED && seen.key() == null;
    return Objects.equals(seen.action(), action)
        && (keyMayGo || due.key().equals(seen.key()))
        && (seen.topic() == Topic.FLAGGED || Objects.equals(seen.value(), due.value()));
  }
}
