package dev.weir.rules.internal.book;

import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.policy.ScopePolicy;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HexFormat;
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

  @SuppressWarnings("ReferenceEquality") // Sharing is the question, not likeness.
  RuleSet compile(Map<String, Map<String, RuleEvent>> changes, long version, int size) {
    changes.forEach(
        (scope, events) -> {
          Layer old = layers.getOrDefault(scope, Layer.EMPTY);
          if (events.isEmpty()) {
            layers.remove(scope);
            return;
          }
          Layer layer = old.changedTo(events);
          layers.put(scope, layer);
          compiledLayers += layer.terms() == old.terms() ? 0 : 1;
        });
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
