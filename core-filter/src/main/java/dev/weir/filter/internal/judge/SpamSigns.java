package dev.weir.filter.internal.judge;

import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;

/** The signs of spam that a verdict reports. Both give up early on ordinary text. */
final class SpamSigns {
  private static final int FEWEST_CAPITALS = 8;
  private static final int CAPITALS_PER_SMALL_LETTER = 6;
  private static final int SHORTEST_REPEAT = 8;

  private SpamSigns() {}

  static boolean isShouting(FoldedText text) {
    int[] cells = text.cells();
    int length = text.length();
    int capitals = 0;
    int letters = 0;
    for (int i = 0; i < length; i++) {
      capitals += Integer.bitCount(cells[i] & Cell.UPPER);
      letters += Integer.bitCount(cells[i] & Cell.LETTER);
      if ((letters - capitals) * CAPITALS_PER_SMALL_LETTER > length) {
        return false;
      }
    }
    return capitals >= FEWEST_CAPITALS
        && (letters - capitals) * CAPITALS_PER_SMALL_LETTER <= capitals;
  }

  static boolean hasLongRepeat(FoldedText text) {
    int[] cells = text.cells();
    int step = SHORTEST_REPEAT / 2;
    // Any long run holds two neighbouring multiples of the step, and the cell between them.
    for (int i = 0; i + step < text.length(); i += step) {
      int differs = (cells[i] ^ cells[i + step]) | (cells[i] ^ cells[i + step / 2]);
      if (Cell.symbol(differs) == 0
          && !Cell.isSpace(cells[i])
          && runLength(text, i) >= SHORTEST_REPEAT) {
        return true;
      }
    }
    return false;
  }

  private static int runLength(FoldedText text, int at) {
    int from = at;
    while (from > 0 && text.symbol(from - 1) == text.symbol(at)) {
      from--;
    }
    int to = at;
    while (to - from < SHORTEST_REPEAT && text.symbol(to) == text.symbol(at)) {
      to++;
    }
    return to - from;
  }
}
