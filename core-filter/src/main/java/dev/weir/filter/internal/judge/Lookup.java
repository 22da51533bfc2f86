package dev.weir.filter.internal.judge;

import dev.weir.filter.Rule;
import dev.weir.filter.TermList.Prefix;
import dev.weir.filter.internal.match.Automaton;
import dev.weir.filter.internal.match.Term;
import dev.weir.filter.internal.text.Alphabet;
import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;
import dev.weir.filter.internal.text.Graphemes;
import java.util.Optional;

/** Uses a compiled list as a dictionary: folded, but with no other disguise and no boundaries. */
public final class Lookup {
  /** No term is spelt with more characters than this, unless marks are heaped on it. */
  private static final int REACH = 8 * Rule.MAX_TERM_LENGTH;

  private Lookup() {}

  public static Optional<Prefix> longestPrefix(Layer layer, CharSequence text, int from) {
    CharSequence head = text.subSequence(from, Math.min(text.length(), from + REACH));
    FoldedText folded = FoldedText.of(head, Alphabet.STANDARD);
    Automaton automaton = layer.automaton();
    int[] nodes = {Automaton.ANCHORED, Automaton.FLOATING};
    Rule longest = null;
    int length = 0;
    for (int i = 0; i < folded.length(); i++) {
      boolean space = Cell.isSpace(folded.cell(i));
      if (space && i > 0 && Cell.isSpace(folded.cell(i - 1))) {
        continue;
      }
      for (int root = nodes.length - 1; root >= 0; root--) {
        if (nodes[root] != Automaton.NONE) {
          nodes[root] = automaton.child(nodes[root], space ? Term.GAP : folded.symbol(i));
        }
        int entry =
            nodes[root] == Automaton.NONE ? Automaton.NONE : automaton.firstEntry(nodes[root]);
        for (; entry != Automaton.NONE; entry = automaton.nextEntry(entry)) {
          if ((automaton.flags(entry) & (Term.ALLOW | Term.RESPELT)) == 0
              && !Cell.isTail(folded.cell(i + 1))) {
            longest = layer.rule(automaton.rule(entry));
            length = folded.offset(i) + 1;
          }
        }
      }
    }
    if (longest == null) {
      return Optional.empty();
    }
    int end = from + new Graphemes(head).ceiling(length);
    return Optional.of(new Prefix(longest, end, text.subSequence(end, text.length())));
  }
}
