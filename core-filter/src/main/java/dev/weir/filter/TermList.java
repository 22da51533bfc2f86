package dev.weir.filter;

import dev.weir.filter.internal.judge.Layer;
import dev.weir.filter.internal.judge.Lookup;
import dev.weir.filter.internal.text.Alphabet;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Compiled rules: one layer of a {@link Filter}. Immutable and thread-safe. Compile once and share
 * it between filters; stacking layers compiles nothing.
 */
public final class TermList {
  private final Rule[] rules;
  private final Boundary boundary;
  private final Layer standard;

  /** For filters that switch part of the folding off, which have to fold the terms again. */
  private final Map<Alphabet, Layer> others = new ConcurrentHashMap<>();

  /**
   * A block term at the start of some text.
   *
   * @param end where it ends in that text
   * @param remainder the text from there on
   */
  public record Prefix(Rule rule, int end, CharSequence remainder) {}

  private TermList(Rule[] rules, Boundary boundary) {
    this.rules = rules;
    this.boundary = boundary;
    this.standard = new Layer(rules, boundary, Alphabet.STANDARD);
  }

  /** Compiles {@code rules}. Of two block rules for one term, the stronger action wins. */
  public static TermList of(Collection<Rule> rules) {
    return of(rules, Boundary.WORD);
  }

  /** Compiles {@code rules} with one boundary mode for all of their block terms. */
  public static TermList of(Collection<Rule> rules, Boundary boundary) {
    return new TermList(rules.toArray(new Rule[0]), boundary);
  }

  /** Returns the number of rules. */
  public int size() {
    return rules.length;
  }

  /** Returns the block rule whose bare term is {@code word}, case and accents aside. */
  public Optional<Rule> lookup(CharSequence word) {
    return longestPrefix(word, 0).filter(p -> p.end() == word.length()).map(Prefix::rule);
  }

  /** Returns the longest block term that starts at {@code from}, whatever the word boundaries. */
  public Optional<Prefix> longestPrefix(CharSequence text, int from) {
    return Lookup.longestPrefix(standard, text, from);
  }

  Layer layer(Alphabet alphabet) {
    return alphabet.isStandard()
        ? standard
        : others.computeIfAbsent(alphabet, a -> new Layer(rules, boundary, a));
  }
}
