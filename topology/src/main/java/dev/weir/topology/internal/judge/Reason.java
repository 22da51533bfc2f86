package dev.weir.topology.internal.judge;

/** What decided a message's action. */
public enum Reason {
  MATCH,
  /** The scope allows only safe phrases. */
  SAFE_ONLY,
  EMPTY,
  TOO_LONG,
  TOO_WIDE,
  RATE,
  SLOW_MODE,
  REPEAT,
  /** The user is filtered strictly, and that made a difference. */
  STRICT,
  /** The user is allowed only safe phrases. */
  RESTRICTED,
  MUTED
}
