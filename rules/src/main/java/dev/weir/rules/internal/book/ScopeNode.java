package dev.weir.rules.internal.book;

import dev.weir.filter.Filter;
import dev.weir.filter.Rule;
import dev.weir.filter.TermList;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.find.Detector;
import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.policy.ScopePolicy;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A scope that has rules. It stacks its layers on first use, and again when a policy expires. */
final class ScopeNode {
  private static final long NEVER = Long.MAX_VALUE;

  private record Resolved(Scope scope, @Nullable TermList detectors, long untilMillis) {}

  private final @Nullable ScopeNode parent;
  private final Layer layer;
  private final ScopePolicy settings;
  private final InstantSource clock;

  // Threads may race to fill this in; they all make the same.
  private volatile @Nullable Resolved resolved;

  private ScopeNode(
      @Nullable ScopeNode parent, Layer layer, ScopePolicy settings, InstantSource clock) {
    this.parent = parent;
    this.layer = layer;
    this.settings = settings;
    this.clock = clock;
  }

  /** Returns the node that has only the settings and the built-in lists. */
  static ScopeNode outside(ScopePolicy settings, InstantSource clock) {
    return new ScopeNode(null, Layer.EMPTY, settings, clock);
  }

  ScopeNode child(Layer inner) {
    return new ScopeNode(this, inner, settings, clock);
  }

  @SuppressWarnings("ReferenceEquality") // Sharing is the question, not likeness.
  boolean isMadeOf(ScopeNode otherParent, Layer otherLayer) {
    return parent == otherParent && layer == otherLayer;
  }

  Scope scope() {
    return resolved().scope();
  }

  private Resolved resolved() {
    Resolved known = resolved;
    if (known == null || (known.untilMillis() != NEVER && clock.millis() >= known.untilMillis())) {
      known = resolve();
      resolved = known;
    }
    return known;
  }

  private Resolved resolve() {
    Resolved outer = parent == null ? null : parent.resolved();
    List<Map<String, Object>> inForce = new ArrayList<>();
    long until = outer == null ? NEVER : outer.untilMillis();
    long now = clock.millis();
    for (RuleEvent event : layer.policies()) {
      Instant end = event.expiresAt();
      if (end == null || now < end.toEpochMilli()) {
        inForce.add(event.policy());
        until = end == null ? until : Math.min(until, end.toEpochMilli());
      }
    }
    ScopePolicy policy = (outer == null ? settings : outer.scope().policy()).with(inForce);
    TermList detectors =
        outer != null && layer.policies().isEmpty() ? outer.detectors() : detectors(policy);
    Filter.Builder filter =
        Filter.builder()
            .clock(clock)
            .languages(policy.get(PolicyFields.LANGUAGES).toArray(new String[0]))
            .preset(policy.get(PolicyFields.PRESET))
            .mask(policy.get(PolicyFields.MASK))
            .policy(policy.get(PolicyFields.ACTIONS));
    if (detectors != null) {
      filter.add(detectors);
    }
    addLayers(filter);
    return new Resolved(new Scope(filter.build(), policy), detectors, until);
  }

  private static @Nullable TermList detectors(ScopePolicy policy) {
    List<Rule> rules =
        Detector.rules(
            policy.get(PolicyFields.DETECT),
            policy.get(PolicyFields.ALLOWED_DOMAINS),
            policy.get(PolicyFields.BLOCKED_DOMAINS));
    return rules.isEmpty() ? null : TermList.of(rules);
  }

  private void addLayers(Filter.Builder filter) {
    if (parent != null) {
      parent.addLayers(filter);
    }
    TermList terms = layer.terms();
    if (terms != null) {
      filter.add(terms);
    }
  }
}
