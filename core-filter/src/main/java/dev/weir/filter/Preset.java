package dev.weir.filter;

/** A trade between recall, false alarms and speed. */
public enum Preset {
  /** Every disguise but fuzzy matching. */
  DEFAULT,
  /** Only what folding undoes (case, accents, look-alikes and so on), leet and stretching. */
  LOW_LATENCY,
  /**
   * Every disguise, fuzzy matching at distance 1, splits into ordinary words, and built-in terms
   * whatever their context. Expect false alarms.
   */
  HIGH_RECALL
}
