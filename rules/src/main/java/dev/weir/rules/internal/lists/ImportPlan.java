package dev.weir.rules.internal.lists;

import dev.weir.rules.internal.event.RuleEvent;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What importing a file would do to the rules topic. */
public record ImportPlan(
    Map<String, RuleEvent> added,
    Map<String, RuleEvent> changed,
    SortedSet<String> removed,
    int unchanged) {

  /**
   * Compares a file's rules with those in force.
   *
   * @param sync the rules to remove unless the file has them, or null to remove none
   */
  public static ImportPlan of(
      Map<String, RuleEvent> current, Map<String, RuleEvent> file, @Nullable RuleSelection sync) {
    Map<String, RuleEvent> added = new LinkedHashMap<>();
    Map<String, RuleEvent> changed = new LinkedHashMap<>();
    file.forEach(
        (id, event) -> {
          RuleEvent old = current.get(id);
          if (!event.equals(old)) {
            (old == null ? added : changed).put(id, event);
          }
        });
    SortedSet<String> removed = new TreeSet<>();
    if (sync != null) {
      removed.addAll(sync.of(current).keySet());
      removed.removeIf(file::containsKey);
    }
    return new ImportPlan(added, changed, removed, file.size() - added.size() - changed.size());
  }

  /** Returns the rules to publish. */
  public Map<String, RuleEvent> published() {
    Map<String, RuleEvent> published = new LinkedHashMap<>(added);
    published.putAll(changed);
    return published;
  }
}
