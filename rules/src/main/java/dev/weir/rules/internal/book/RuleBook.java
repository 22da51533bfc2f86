package dev.weir.rules.internal.book;

import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.policy.ScopePolicy;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The rules topic's content, by id. Thread-safe: changes are cheap and never wait for a compile,
 * and {@link #compile} takes in all that were made since the last one.
 */
public final class RuleBook {
  private final Compiler compiler;

  // All guarded by this. An id is in at most one of rules and rejections.
  private final Map<String, RuleEvent> rules = new HashMap<>();
  private final Map<String, ScopeRules> byScope = new HashMap<>();
  private final Map<String, String> rejections = new HashMap<>();
  private final Map<String, ScopeRules> changed = new HashMap<>();
  private long fingerprint;

  /** Starts empty. The {@code filter.…} settings are the policy outside all scopes. */
  public RuleBook(Settings settings, InstantSource clock) {
    compiler = new Compiler(ScopePolicy.of(settings), clock);
  }

  /** Takes a record's JSON value, or null for a tombstone. Returns the reason if it is rejected. */
  public Optional<String> put(String id, byte @Nullable [] json) {
    if (json == null) {
      remove(id);
      return Optional.empty();
    }
    try {
      put(id, RuleEvent.parse(json));
      return Optional.empty();
    } catch (BadInputException e) {
      String reason = String.valueOf(e.getMessage());
      reject(id, reason);
      return Optional.of(reason);
    }
  }

  /** Adds a rule, in place of whatever had this id. */
  public synchronized void put(String id, RuleEvent event) {
    if (event.equals(rules.get(id))) {
      return;
    }
    remove(id);
    rules.put(id, event);
    changing(event.scope()).add(id, event);
    fingerprint += fingerprint(id, event);
  }

  /**
   * Notes an event that cannot be used. An earlier rule with this id goes too: compaction will
   * delete it, and an instance that starts after that must agree with this one.
   */
  public synchronized void reject(String id, String reason) {
    remove(id);
    rejections.put(id, reason);
  }

  /** Removes a rule or a rejection. */
  public synchronized void remove(String id) {
    rejections.remove(id);
    RuleEvent old = rules.remove(id);
    if (old != null) {
      changing(old.scope()).remove(id);
      fingerprint -= fingerprint(id, old);
    }
  }

  private ScopeRules changing(String scope) {
    ScopeRules own = byScope.computeIfAbsent(scope, path -> new ScopeRules());
    changed.put(scope, own);
    return own;
  }

  /** Returns a copy of the rules, expired ones too, by id. */
  public synchronized SortedMap<String, RuleEvent> rules() {
    return new TreeMap<>(rules);
  }

  /** Returns a copy of the reasons for the rejected events, by id. */
  public synchronized SortedMap<String, String> rejections() {
    return new TreeMap<>(rejections);
  }

  /** Returns how many ids hold a rejected event. */
  public synchronized int rejectionCount() {
    return rejections.size();
  }

  /** Returns a snapshot of the rules, compiling only the scopes that have changed. */
  public RuleSet compile() {
    synchronized (compiler) {
      Map<String, ScopeRules.Change> changes = new HashMap<>();
      long version;
      int size;
      synchronized (this) {
        changed.forEach(
            (scope, own) -> {
              changes.put(scope, own.takeChange());
              if (own.isEmpty()) {
                byScope.remove(scope);
              }
            });
        changed.clear();
        version = fingerprint;
        size = rules.size();
      }
      return compiler.compile(changes, version, size);
    }
  }

  /** Returns how many times a scope's terms have been compiled. */
  public long compiledLayers() {
    synchronized (compiler) {
      return compiler.compiledLayers();
    }
  }

  /** The version is the sum of these, which does not depend on the order of the events. */
  private static long fingerprint(String id, RuleEvent event) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < id.length(); i++) {
      hash = (hash ^ id.charAt(i)) * 0x100000001b3L;
    }
    for (byte b : event.toJson()) {
      hash = (hash ^ (b & 0xff)) * 0x100000001b3L;
    }
    // Without a final mix, two rules that swap a last character could leave the sum as it was.
    hash = (hash ^ (hash >>> 32)) * 0x9e3779b97f4a7c15L;
    return hash ^ (hash >>> 29);
  }
}
