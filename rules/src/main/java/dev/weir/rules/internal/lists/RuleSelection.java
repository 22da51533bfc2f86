package dev.weir.rules.internal.lists;

import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.event.RuleKind;
import dev.weir.rules.internal.event.ScopePath;
import dev.weir.rules.internal.text.Values;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Picks rules.
 *
 * @param scope this scope and those under it; empty for all
 * @param kind null for all
 * @param text what the id or a field's value must contain, letter case aside; empty for all
 */
public record RuleSelection(String scope, @Nullable RuleKind kind, String text) {
  public static final RuleSelection ALL = new RuleSelection("", null, "");

  private boolean picks(String id, RuleEvent event) {
    return ScopePath.isWithin(event.scope(), scope)
        && (kind == null || event.kind() == kind)
        && (mentionedIn(id)
            || event.fields().values().stream().anyMatch(value -> mentionedIn(value.toString())));
  }

  /** A rejected event has no scope or kind that can be trusted, so only text picks among them. */
  public boolean picksRejection(String id, String reason) {
    return mentionedIn(id) || mentionedIn(reason);
  }

  public SortedMap<String, RuleEvent> of(Map<String, RuleEvent> rules) {
    SortedMap<String, RuleEvent> picked = new TreeMap<>(rules);
    picked.entrySet().removeIf(rule -> !picks(rule.getKey(), rule.getValue()));
    return picked;
  }

  private boolean mentionedIn(String value) {
    return Values.word(value).contains(Values.word(text));
  }
}
