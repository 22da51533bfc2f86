package dev.weir.filter.internal.match;

import dev.weir.filter.Rule;
import org.jspecify.annotations.Nullable;

/** One list being sought in one text: what the matcher needs to know, and where its hits go. */
public interface Search {
  Automaton automaton();

  @Nullable Gate gate();

  Spelling spelling();

  /** Returns the letters that the entry's language does not treat as accented variants. */
  String distinct(int entry);

  /** Returns whether an alias is in force for this message. */
  boolean applies(Rule alias);

  /**
   * Receives a hit, in cells of the folded text.
   *
   * @param entry the term, in its automaton
   * @param from where the term's own letters start
   * @param to where they end
   * @param wordFrom where the match starts: earlier than {@code from} only under a wildcard
   * @param wordTo where the match ends
   * @param disguises the {@link Used} bits of the reading
   * @return whether this list need not be sought from the same cell again
   */
  boolean hit(int entry, int from, int to, int wordFrom, int wordTo, int disguises);
}
