package dev.weir.filter;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One place where a rule matched.
 *
 * @param rule the rule that matched; a built-in term has one too
 * @param raw the matched text as it was written
 * @param start where it starts, in UTF-16 units of the original text
 * @param end where it ends, exclusive
 * @param action the rule's action, or else the policy's
 * @param disguises how the term was disguised; empty if it was written plainly
 */
public record Match(
    Rule rule, String raw, int start, int end, Action action, Set<Disguise> disguises) {

  /** Returns the term as its rule names it. */
  public String term() {
    return rule.term();
  }

  /** Returns the rule's language, or null if it applies to all. */
  public @Nullable String language() {
    return rule.language();
  }

  /** Returns the rule's category. */
  public String category() {
    return rule.category();
  }

  /** Returns the rule's severity. */
  public Severity severity() {
    return rule.severity();
  }
}
