package dev.weir.rules.internal.book;

import dev.weir.filter.Rule;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.event.RuleKind;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The rules of one scope, as they change. Not thread-safe. */
final class ScopeRules {
  /**
   * What is to be compiled.
   *
   * @param terms null if they are as they were
   * @param policies weakest first: the lasting ones, then those that end, the soonest last
   */
  record Change(@Nullable List<Rule> terms, List<RuleEvent> policies) {}

  // In the order of the ids, so that every instance breaks a tie in the same way.
  private final SortedMap<String, Rule> terms = new TreeMap<>();
  private final SortedMap<String, RuleEvent> policies = new TreeMap<>();
  private boolean termsChanged;

  void add(String id, RuleEvent event) {
    if (event.kind() == RuleKind.POLICY) {
      policies.put(id, event);
    } else {
      terms.put(id, event.toRule(id));
      termsChanged = true;
    }
  }

  void remove(String id) {
    policies.remove(id);
    termsChanged |= terms.remove(id) != null;
  }

  boolean isEmpty() {
    return terms.isEmpty() && policies.isEmpty();
  }

  /** Returns a copy of what has changed since the last call. */
  Change takeChange() {
    Comparator<RuleEvent> byEnd =
        Comparator.comparing(event -> Objects.requireNonNullElse(event.expiresAt(), Instant.MAX));
    Change change =
        new Change(
            termsChanged ? List.copyOf(terms.values()) : null,
            policies.values().stream().sorted(byEnd.reversed()).toList());
    termsChanged = false;
    return change;
  }
}
