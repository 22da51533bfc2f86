package dev.weir.rules.internal.policy;

import dev.weir.filter.Action;
import dev.weir.filter.Policy;
import dev.weir.filter.Severity;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Actions by {@code category.severity}, {@code category}, {@code *.severity} or {@code *}. The
 * closest fit decides; between {@code category} and {@code *.severity}, the stronger action does.
 * What no entry fits is left to the outer scope.
 */
public final class ActionTable implements Policy {
  private static final String ANY = "*";

  private record Selector(String category, @Nullable Severity severity) {}

  /** The entries of each policy that has any, the innermost first. */
  private final List<Map<Selector, Action>> layers;

  private ActionTable(List<Map<Selector, Action>> layers) {
    this.layers = layers;
  }

  static ActionTable parse(List<String> items) {
    Map<Selector, Action> entries = new HashMap<>();
    for (String item : items) {
      int equals = item.indexOf('=');
      if (equals < 0) {
        throw new BadInputException(
            Printable.quote(item) + " is not an entry such as sexual=block or *.mild=flag");
      }
      entries.put(
          selector(Values.word(item.substring(0, equals))),
          Values.choice(item.substring(equals + 1), Action.class));
    }
    return new ActionTable(entries.isEmpty() ? List.of() : List.of(entries));
  }

  private static Selector selector(String text) {
    int dot = text.lastIndexOf('.');
    String category = dot < 0 ? text : text.substring(0, dot);
    String severity = dot < 0 ? ANY : text.substring(dot + 1);
    return new Selector(
        category.equals(ANY) ? ANY : Category.parse(category),
        severity.equals(ANY) ? null : Values.choice(severity, Severity.class));
  }

  ActionTable overriddenBy(ActionTable inner) {
    return new ActionTable(Stream.concat(inner.layers.stream(), layers.stream()).toList());
  }

  @Override
  public Action actionFor(String category, Severity severity) {
    for (int i = 0; i < layers.size(); i++) {
      Action action = closest(layers.get(i), category, severity);
      if (action != null) {
        return action;
      }
    }
    return Policy.standard().actionFor(category, severity);
  }

  private static @Nullable Action closest(
      Map<Selector, Action> entries, String category, Severity severity) {
    Action exact = entries.get(new Selector(category, severity));
    if (exact != null) {
      return exact;
    }
    Action byCategory = entries.get(new Selector(category, null));
    Action bySeverity = entries.get(new Selector(ANY, severity));
    if (byCategory != null) {
      return bySeverity == null ? byCategory : byCategory.max(bySeverity);
    }
    return bySeverity != null ? bySeverity : entries.get(new Selector(ANY, null));
  }
}
