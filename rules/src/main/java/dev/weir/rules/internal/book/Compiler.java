package dev.weir.rules.internal.book;

import dev.weir.filter.Rule;
import dev.weir.filter.TermList;
import dev.weir.rules.internal.policy.ScopePolicy;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Turns changed scopes into the next snapshot, reusing the rest. Not thread-safe. */
final class Compiler {
  private final ScopeNode outside;

  // Sorted, so that a scope comes after every scope that it lies in.
  private final SortedMap<String, Layer> layers = new TreeMap<>();
  private Map<String, ScopeNode> nodes = Map.of();
  private long compiledLayers;

  Compiler(ScopePolicy settings, InstantSource clock) {
    outside = ScopeNode.outside(settings, clock);
  }

  RuleSet compile(Map<String, ScopeRules.Change> changes, long version, int size) {
    changes.forEach(this::apply);
    Map<String, ScopeNode> next = new HashMap<>();
    layers.forEach(
        (scope, layer) -> {
          ScopeNode parent = parentOf(scope, next);
          ScopeNode old = nodes.get(scope);
          next.put(scope, old != null && old.isMadeOf(parent, layer) ? old : parent.child(layer));
        });
    nodes = next;
    ScopeNode root = next.getOrDefault("", outside);
    return new RuleSet(new ScopeIndex(next, root), HexFormat.of().toHexDigits(version), size);
  }

  private void apply(String scope, ScopeRules.Change change) {
    TermList terms = layers.getOrDefault(scope, Layer.EMPTY).terms();
    List<Rule> rules = change.terms();
    if (rules != null) {
      terms = rules.isEmpty() ? null : TermList.of(rules);
      compiledLayers++;
    }
    if (terms == null && change.policies().isEmpty()) {
      layers.remove(scope);
    } else {
      layers.put(scope, new Layer(terms, change.policies()));
    }
  }

  private ScopeNode parentOf(String scope, Map<String, ScopeNode> known) {
    String path = scope;
    while (!path.isEmpty()) {
      path = path.substring(0, Math.max(0, path.lastIndexOf('/')));
      ScopeNode node = known.get(path);
      if (node != null) {
        return node;
      }
    }
    return outside;
  }

  long compiledLayers() {
    return compiledLayers;
  }
}
