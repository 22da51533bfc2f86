package dev.weir.filter.internal.match;

import static dev.weir.filter.internal.match.Automaton.NONE;

import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;

/**
 * Finds the terms within an edit distance of each whole word. It fills one row of the distance
 * table for each trie node, and leaves a branch once the row is past the limit, so it never reads
 * the whole list. A swap of neighbours is one edit. Reusable; not thread-safe.
 */
final class Fuzzy {
  private static final int LONGEST_WORD = 32;

  /** The shortest terms that may be one and two edits away. */
  private static final int ONE_EDIT = 5;

  private static final int TWO_EDITS = 9;

  /** Built-in terms have too many innocent neighbours at the usual lengths. */
  private static final int BUILT_IN_HANDICAP = 2;

  private final FoldedText text;
  private final int[][] rows = new int[LONGEST_WORD + 4][LONGEST_WORD + 2];
  private final int[] path = new int[LONGEST_WORD + 4];
  private int from;
  private int length;
  private int limit;

  Fuzzy(FoldedText text) {
    this.text = text;
  }

  /** Returns how many edits a term of this length may be away. */
  static int allowance(int termLength, int flags) {
    int size = termLength - ((flags & Term.BUILT_IN) != 0 ? BUILT_IN_HANDICAP : 0);
    return size >= TWO_EDITS ? 2 : size >= ONE_EDIT ? 1 : 0;
  }

  void find(Search search) {
    Automaton automaton = search.automaton();
    int handicap = automaton.isBuiltIn ? BUILT_IN_HANDICAP : 0;
    for (from = 0; from < text.length(); from += length + 1) {
      length = Words.lettersEnd(text, from, Integer.MAX_VALUE) - from;
      int size = length - handicap;
      limit = Math.min(search.spelling().options.fuzzy(), size >= TWO_EDITS - 2 ? 2 : 1);
      if (size >= ONE_EDIT - 1 && length <= LONGEST_WORD && !Cell.isUnspaced(text.cell(from))) {
        for (int i = 0; i <= length; i++) {
          rows[0][i] = i;
        }
        start(search, Automaton.ANCHORED);
        start(search, Automaton.FLOATING);
      }
    }
  }

  /** A built-in term must keep its first letter. */
  private void start(Search search, int root) {
    if (!search.automaton().isBuiltIn) {
      descend(search, root, 1);
      return;
    }
    int node = search.automaton().child(root, text.symbol(from));
    if (node != NONE) {
      visit(search, node, 1);
    }
  }

  private void descend(Search search, int parent, int depth) {
    Automaton automaton = search.automaton();
    int first = automaton.firstChild(parent);
    for (int node = first, end = first + automaton.childCount(parent); node < end; node++) {
      visit(search, node, depth);
    }
  }

  private void visit(Search search, int node, int depth) {
    path[depth] = search.automaton().symbol(node);
    if (fillRow(depth) <= limit) {
      if (length - depth <= limit) {
        report(search, node, depth);
      }
      descend(search, node, depth + 1);
    }
  }

  /** Fills the band about the diagonal that can be within the limit, and returns its least. */
  private int fillRow(int depth) {
    int[] cells = text.cells();
    int[] row = rows[depth];
    int[] above = rows[depth - 1];
    int first = Math.max(1, depth - limit);
    int last = Math.min(length, depth + limit);
    row[first - 1] = depth;
    row[last + 1] = limit + 1;
    int least = depth;
    for (int i = first; i <= last; i++) {
      int symbol = Cell.symbol(cells[from + i - 1]);
      int distance = above[i - 1] + (symbol == path[depth] ? 0 : 1);
      distance = Math.min(distance, Math.min(above[i], row[i - 1]) + 1);
      if (i > 1
          && depth > 1
          && symbol == path[depth - 1]
          && Cell.symbol(cells[from + i - 2]) == path[depth]) {
        distance = Math.min(distance, rows[depth - 2][i - 2] + 1);
      }
      row[i] = distance;
      least = Math.min(least, distance);
    }
    return least;
  }

  private void report(Search search, int node, int depth) {
    Automaton automaton = search.automaton();
    int distance = rows[depth][length];
    for (int entry = automaton.firstEntry(node);
        entry != NONE;
        entry = automaton.nextEntry(entry)) {
      int flags = automaton.flags(entry);
      if (distance > 0
          && distance <= Math.min(limit, allowance(depth, flags))
          && (flags & (Term.ALLOW | Term.EXACT)) == 0) {
        search.hit(entry, from, from + length, from, from + length, Used.FUZZY);
      }
    }
  }
}
