package dev.weir.filter.internal.match;

import dev.weir.filter.Rule;
import org.jspecify.annotations.Nullable;

/** A compiled list, built in or the caller's. The indexes are those of {@link Automaton#rule}. */
public interface Source {
  Automaton automaton();

  /** Returns the list's gate, if it has one. */
  default @Nullable Gate gate() {
    return null;
  }

  Rule rule(int index);

  /** Returns the {@link Term#key} of the rule's term. */
  long ruleKey(int index);

  /** Returns the key of the very spelling, where a list names its spellings. */
  default long spellingKey(int index) {
    return ruleKey(index);
  }

  /** Returns the letters that the rule's language does not treat as accented variants. */
  String distinct(int index);
}
