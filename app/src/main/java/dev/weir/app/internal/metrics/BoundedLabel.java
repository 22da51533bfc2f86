package dev.weir.app.internal.metrics;

import java.util.Collection;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A label whose values come from rules. The first few stand for themselves, the rest as one. */
final class BoundedLabel {
  private final Set<String> known = ConcurrentHashMap.newKeySet();
  private final int most;

  BoundedLabel(int most, Collection<String> reserved) {
    this.most = most;
    known.addAll(reserved);
  }

  String of(String value) {
    return known.contains(value) || (known.size() < most && admit(value)) ? value : "other";
  }

  private synchronized boolean admit(String value) {
    if (known.size() < most) {
      known.add(value);
    }
    return known.contains(value);
  }
}
