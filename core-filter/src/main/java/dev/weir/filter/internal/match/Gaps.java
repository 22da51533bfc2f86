package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;

/** The runs of separators that a reading has crossed so far, as a stack. */
final class Gaps {
  static final int MOST = 256;

  private final int[] from = new int[MOST];
  private final int[] to = new int[MOST];

  /** Whether the gap lies inside a word of the term, and not between two words of a phrase. */
  private final boolean[] inner = new boolean[MOST];

  int count;

  void push(int start, int end, boolean insideWord) {
    from[count] = start;
    to[count] = end;
    inner[count++] = insideWord;
  }

  void pop() {
    count--;
  }

  int from(int gap) {
    return from[gap];
  }

  int to(int gap) {
    return to[gap];
  }

  /** False beyond either end. */
  boolean isInner(int gap) {
    return gap >= 0 && gap < count && inner[gap];
  }

  static boolean hasSpace(FoldedText text, int from, int to) {
    return spaces(text, from, to) > 0;
  }

  static boolean hasPunctuation(FoldedText text, int from, int to) {
    return spaces(text, from, to) < to - from;
  }

  static boolean endsClause(FoldedText text, int from, int to) {
    for (int i = from; i < to; i++) {
      if (Cell.endsClause(text.cell(i))) {
        return true;
      }
    }
    return false;
  }

  private static int spaces(FoldedText text, int from, int to) {
    int spaces = 0;
    for (int i = from; i < to; i++) {
      spaces += Cell.isSpace(text.cell(i)) ? 1 : 0;
    }
    return spaces;
  }
}
