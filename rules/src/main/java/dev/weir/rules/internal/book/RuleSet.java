package dev.weir.rules.internal.book;

import org.jspecify.annotations.Nullable;

/** The rules at one moment, compiled. Immutable and thread-safe. */
public final class RuleSet {
  private final ScopeIndex index;
  private final String version;
  private final int size;

  RuleSet(ScopeIndex index, String version, int size) {
    this.index = index;
    this.version = version;
    this.size = size;
  }

  /** Returns what holds in a message's scope; null is everywhere. Ask again for each message. */
  public Scope scope(@Nullable String path) {
    return index.find(path).scope();
  }

  /** Returns 16 hex digits that depend only on the ids and their rules. */
  public String version() {
    return version;
  }

  /** Returns the number of rules, expired ones too. */
  public int size() {
    return size;
  }
}
