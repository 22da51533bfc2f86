package dev.weir.filter;

import dev.weir.filter.internal.mask.CharacterMask;
import java.util.Map;

/** Says what stands in place of a match. Must be thread-safe. */
@FunctionalInterface
public interface Mask {
  /** Returns the text that replaces {@code match.raw()}. */
  String apply(Match match);

  /** One {@code symbol} for each visible character. Separators between the letters stay. */
  static Mask character(String symbol) {
    return keeping(symbol, false, false);
  }

  /** Like {@link #character}, but leaves the first and/or last character, never the whole word. */
  static Mask keeping(String symbol, boolean first, boolean last) {
    return CharacterMask.of(symbol, first, last);
  }

  /** The same text for every match. */
  static Mask fixed(String text) {
    return match -> text;
  }

  /** The category in brackets, such as {@code [profane]}. */
  static Mask label() {
    return match -> "[" + match.category() + "]";
  }

  /** Comic-book symbols, the same for the same text, that never read as a word. */
  static Mask grawlix() {
    return CharacterMask.grawlix();
  }

  /** The mask for the match's severity, or {@code otherwise} if {@code masks} has none. */
  static Mask bySeverity(Map<Severity, Mask> masks, Mask otherwise) {
    Map<Severity, Mask> copy = Map.copyOf(masks);
    return match -> copy.getOrDefault(match.severity(), otherwise).apply(match);
  }
}
