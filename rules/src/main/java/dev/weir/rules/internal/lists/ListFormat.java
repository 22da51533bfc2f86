package dev.weir.rules.internal.lists;

/** The forms that a file of rules can have. */
public enum ListFormat {
  /** One term a line. */
  LINES,
  /** Terms between commas, as Discord shows them. */
  COMMAS,
  /** A table with a header. */
  CSV,
  /** One rule event a line. */
  JSONL,
  /** Rules as Discord's AutoMod API has them. */
  DISCORD
}
