package dev.weir.rules.internal.book;

import dev.weir.rules.internal.event.ScopePath;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the innermost scope with rules on a message's path. It looks prefixes up in place, so it
 * allocates nothing and needs no cache that a stream of made-up scopes could fill.
 */
final class ScopeIndex {
  private final ScopeNode root;

  // An open-addressing table that is at most half full.
  private final @Nullable String[] paths;
  private final @Nullable ScopeNode[] nodes;

  ScopeIndex(Map<String, ScopeNode> byPath, ScopeNode root) {
    this.root = root;
    int capacity = Integer.highestOneBit(byPath.size() + 1) * 4;
    paths = new String[capacity];
    nodes = new ScopeNode[capacity];
    for (Map.Entry<String, ScopeNode> entry : byPath.entrySet()) {
      int slot = firstSlot(entry.getKey().hashCode());
      while (paths[slot] != null) {
        slot = (slot + 1) & (capacity - 1);
      }
      paths[slot] = entry.getKey();
      nodes[slot] = entry.getValue();
    }
  }

  ScopeNode find(@Nullable String path) {
    if (path == null) {
      return root;
    }
    ScopeNode innermost = root;
    int start = path.startsWith("/") ? 1 : 0;
    int last = Math.min(path.length(), start + ScopePath.MAX_LENGTH);
    int hash = 0;
    for (int end = start; end <= last; end++) {
      char c = end == path.length() ? '/' : path.charAt(end);
      if (c == '/') {
        ScopeNode node = lookUp(path, start, end - start, hash);
        innermost = node == null ? innermost : node;
      }
      hash = 31 * hash + c;
    }
    return innermost;
  }

  private @Nullable ScopeNode lookUp(String path, int start, int length, int hash) {
    for (int slot = firstSlot(hash); ; slot = (slot + 1) & (paths.length - 1)) {
      String known = paths[slot];
      if (known == null) {
        return null;
      }
      if (known.length() == length && path.startsWith(known, start)) {
        return nodes[slot];
      }
    }
  }

  private int firstSlot(int hash) {
    return (hash * 0x9e3779b9) >>> Integer.numberOfLeadingZeros(paths.length - 1);
  }
}
