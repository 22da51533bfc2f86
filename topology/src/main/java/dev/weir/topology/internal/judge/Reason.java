package dev.weir.topology.internal.judge;

/** What decided a message's action. */
public enum Reason {
  MATCH,
  SAFE_ONLY
}
