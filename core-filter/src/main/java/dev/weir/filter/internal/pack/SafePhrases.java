package dev.weir.filter.internal.pack;

import dev.weir.filter.internal.text.Alphabet;
import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;

/** How a whole message is compared with a safe phrase. */
public final class SafePhrases {
  private SafePhrases() {}

  /**
   * Drops case, accents, apostrophes and the punctuation between words. Every other symbol stays,
   * since symbols can spell something.
   */
  public static String key(CharSequence text, FoldedText scratch) {
    scratch.fold(text, Alphabet.STANDARD);
    StringBuilder key = new StringBuilder();
    boolean gap = false;
    for (int i = 0; i < scratch.length(); i++) {
      int cell = scratch.cell(i);
      if (Cell.isSpace(cell) || Cell.endsClause(cell)) {
        gap = !key.isEmpty();
      } else if (Cell.symbol(cell) != '\'') {
        key.append(gap ? " " : "").appendCodePoint(Cell.symbol(cell));
        gap = false;
      }
    }
    return key.toString();
  }
}
