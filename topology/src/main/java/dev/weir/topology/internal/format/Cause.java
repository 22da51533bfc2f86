package dev.weir.topology.internal.format;

/** Why a record became a dead letter. */
public enum Cause {
  UNREADABLE,
  UNKNOWN_SCHEMA,
  MISSING_TEXT,
  TEXT_TOO_LONG,
  /** Masked and with Weir's headers, it would not fit the censored topic. */
  RECORD_TOO_LARGE,
  /** The filter failed on it, which is a bug in Weir. */
  INTERNAL_ERROR
}
