package dev.weir.filter;

import org.jspecify.annotations.Nullable;

/**
 * A match and what became of it. See {@link Filter#explain}.
 *
 * @param cause the rule that set the match aside, if a rule did
 */
public record Finding(Match match, Outcome outcome, @Nullable Rule cause) {

  /** What became of a match. */
  public enum Outcome {
    /** It stands, with its action. */
    DECIDED,
    /** It lies inside an allow term. */
    ALLOWED,
    /** A disable rule switched its term off. */
    DISABLED,
    /** A longer match, or a rule of an inner layer, covers it. */
    OUTRANKED,
    /** The words around it make it innocent, or it is an everyday word in another language. */
    INNOCENT,
    /** The whole message is a safe phrase. */
    SAFE
  }
}
