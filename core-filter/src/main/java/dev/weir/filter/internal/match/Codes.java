package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;

/**
 * Recognises what machines write (hashes, UUIDs, the tail of a URL), where words occur by chance.
 */
final class Codes {
  private static final int SHORTEST_HASH = 8;
  private static final int SHORTEST_TOKEN = 16;

  /** How far to look for the rest of a token. */
  private static final int REACH = 24;

  private final FoldedText text;

  // The run of non-spaces last asked about, kept so that many hits in a long one stay linear.
  private int chunkFrom;
  private int chunkTo;
  private int pathFrom;

  Codes(FoldedText text) {
    this.text = text;
  }

  void reset() {
    chunkTo = 0;
  }

  /** Returns whether {@code at} lies in a URL, after its host. */
  boolean isInUrlPath(int at) {
    if (at < chunkFrom || at >= chunkTo) {
      chunkFrom = at;
      while (!Cell.isSpace(text.cell(chunkFrom - 1))) {
        chunkFrom--;
      }
      pathFrom = Integer.MAX_VALUE;
      boolean dotted = false;
      for (chunkTo = chunkFrom; !Cell.isSpace(text.cell(chunkTo)); chunkTo++) {
        int symbol = text.symbol(chunkTo);
        boolean afterWord = Cell.isWord(text.cell(chunkTo - 1));
        dotted |=
            symbol == '.' && afterWord && Words.lettersEnd(text, chunkTo + 1, 2) == chunkTo + 3;
        if (symbol == '/' && dotted && afterWord) {
          pathFrom = Math.min(pathFrom, chunkTo);
        }
      }
    }
    return at > pathFrom;
  }

  /**
   * Returns whether the token around a span is hexadecimal, or switches kind as random text does.
   */
  boolean isInRandomToken(int from, int to) {
    int start = from;
    while (from - start < REACH && isInToken(start - 1)) {
      start--;
    }
    int end = to;
    while (end - to < REACH && isInToken(end)) {
      end++;
    }
    boolean hexadecimal = true;
    int digits = 0;
    int switches = 0;
    for (int i = start; i < end; i++) {
      int cell = text.cell(i);
      int before = text.cell(i - 1);
      hexadecimal &= Cell.isDigit(cell) || Cell.isOneOf(cell, "abcdefx-");
      digits += Cell.isDigit(cell) ? 1 : 0;
      boolean outside = i <= from || i >= to;
      if (outside && Cell.isWord(cell) && Cell.isWord(before)) {
        boolean kind = Cell.isDigit(cell) != Cell.isDigit(before);
        switches += kind || (Cell.isUpper(cell) && !Cell.isUpper(before)) ? 1 : 0;
      }
    }
    int size = end - start;
    return digits > 0
        && size >= SHORTEST_HASH
        && (hexadecimal
            || (size >= SHORTEST_TOKEN && switches * 3 >= size - (to - from) && switches >= 5));
  }

  private boolean isInToken(int at) {
    int cell = text.cell(at);
    return (Cell.isWord(cell) && Cell.symbol(cell) < 128) || Cell.symbol(cell) == '-';
  }
}
