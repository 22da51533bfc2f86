package dev.weir.rules.internal.book;

import dev.weir.filter.Rule;
import dev.weir.filter.TermList;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.event.RuleKind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one scope adds to its parent.
 *
 * @param termEvents what {@code terms} was compiled from
 * @param policies weakest first: the lasting ones by id, then those that end, the soonest last
 */
record Layer(
    Map<String, RuleEvent> termEvents, @Nullable TermList terms, List<RuleEvent> policies) {
  static final Layer EMPTY = new Layer(Map.of(), null, List.of());

  /** Returns the layer for {@code events}, sharing this one's terms if only policies differ. */
  Layer changedTo(Map<String, RuleEvent> events) {
    Map<String, RuleEvent> newTermEvents = new HashMap<>();
    Map<String, RuleEvent> policiesById = new TreeMap<>();
    events.forEach(
        (id, event) ->
            (event.kind() == RuleKind.POLICY ? policiesById : newTermEvents).put(id, event));
    List<RuleEvent> newPolicies = new ArrayList<>(policiesById.values());
    newPolicies.sort(Comparator.comparing(Layer::end).reversed());
    return new Layer(
        newTermEvents,
        newTermEvents.equals(termEvents) ? terms : compile(newTermEvents),
        List.copyOf(newPolicies));
  }

  static Instant end(RuleEvent event) {
    return Objects.requireNonNullElse(event.expiresAt(), Instant.MAX);
  }

  private static @Nullable TermList compile(Map<String, RuleEvent> events) {
    if (events.isEmpty()) {
      return null;
    }
    // In the order of the ids, so that every instance breaks a tie in the same way.
    List<Rule> rules = new ArrayList<>(events.size());
    new TreeMap<>(events).forEach((id, event) -> rules.add(event.toRule(id)));
    return TermList.of(rules);
  }
}
