package dev.weir.rules.internal.policy;

import dev.weir.rules.internal.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The value of every {@link PolicyField} in one scope, after inheritance. Immutable. */
public final class ScopePolicy {
  // Slot i holds a value of the type of the field whose index is i.
  private final Object[] values;

  private ScopePolicy(Object[] values) {
    this.values = values;
  }

  /** Returns the policy that holds where no policy event says otherwise. */
  public static ScopePolicy of(Settings settings) {
    Object[] values = new Object[PolicyFields.byName().size()];
    for (PolicyField<?> field : PolicyFields.byName().values()) {
      values[field.index()] = settings.get(field.setting());
    }
    return new ScopePolicy(values);
  }

  @SuppressWarnings("unchecked")
  public <T> T get(PolicyField<T> field) {
    return (T) values[field.index()];
  }

  /** Returns this policy with the fields of policy events, weakest first, laid over it. */
  public ScopePolicy with(List<Map<String, Object>> events) {
    if (events.isEmpty()) {
      return this;
    }
    Object[] changed = values.clone();
    for (PolicyField<?> field : PolicyFields.byName().values()) {
      changed[field.index()] = over(field, events);
    }
    return new ScopePolicy(changed);
  }

  private <T> T over(PolicyField<T> field, List<Map<String, Object>> events) {
    return field.over(
        get(field),
        events.stream().map(fields -> fields.get(field.name())).filter(Objects::nonNull).toList());
  }
}
