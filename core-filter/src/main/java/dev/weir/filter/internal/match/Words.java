package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;

/** Where words start and end in folded text, and which repeated letters are a stretch. */
public final class Words {
  /** A longer number beside a word is taken to be apart from it. */
  private static final int LONGEST_NUMBER = 4;

  /** Below this length a doubled last letter makes another word: "to" and "too". */
  private static final int SHORTEST_DRAWN_OUT = 4;

  private static final int LAST_SIGN = 0x2100;

  private Words() {}

  static boolean startsAt(FoldedText text, int at, Spelling spelling) {
    return isBoundary(text, at, at - 1, -1) && !isContraction(text, at - 1, spelling);
  }

  /** "won't" does not hold "won", though "walrus's" holds "walrus". */
  static boolean endsAt(FoldedText text, int at, Spelling spelling) {
    return isBoundary(text, at - 1, at, 1) && contractionAt(text, at, spelling) <= 0;
  }

  private static boolean isBoundary(FoldedText text, int inside, int outside, int direction) {
    int inner = text.cell(inside);
    int outer = text.cell(outside);
    if (!Cell.isWord(outer) || Cell.isUnspaced(inner) || Cell.isUnspaced(outer)) {
      return true;
    }
    if (Cell.isLetter(outer) || Cell.isDigit(inner)) {
      return false;
    }
    // Digits end a word ("walrus42") unless letters go on after them ("walrus3s").
    int beyond = outside;
    for (int i = 0; i < LONGEST_NUMBER && Cell.isDigit(text.cell(beyond)); i++) {
      beyond += direction;
    }
    return !Cell.isLetter(text.cell(beyond));
  }

  /** Returns whether the cell at {@code at} is the apostrophe of a contraction. */
  static boolean isContraction(FoldedText text, int at, Spelling spelling) {
    return contractionAt(text, at, spelling) >= 0;
  }

  /** Returns how many letters before the apostrophe belong to the contraction, or -1. */
  private static int contractionAt(FoldedText text, int at, Spelling spelling) {
    // In w'a'l'r'u's every apostrophe is a separator.
    if (text.symbol(at) != '\''
        || !Cell.isWord(text.cell(at - 1))
        || (text.symbol(at - 2) == '\'' && Cell.isLetter(text.cell(at - 3)))) {
      return -1;
    }
    for (int[] contraction : spelling.contractions) {
      int lead = 0;
      while (lead < contraction.length && contraction[lead] != '\'') {
        lead++;
      }
      int matched = 0;
      while (matched < contraction.length
          && text.symbol(at - lead + matched) == contraction[matched]) {
        matched++;
      }
      if (matched == contraction.length && !Cell.isLetter(text.cell(at - lead + matched))) {
        return lead;
      }
    }
    return -1;
  }

  /** Returns whether two or more digits, and no letter or sign, make up the rest of a word. */
  static boolean isNumber(FoldedText text, int at) {
    int end = at;
    while (end - at <= LONGEST_NUMBER && Cell.isDigit(text.cell(end))) {
      end++;
    }
    int next = text.cell(end);
    return end - at >= 2
        && (Cell.isDigit(next) || Cell.isSpace(next) || Cell.isOneOf(next, ".,:;/-)"));
  }

  /** Returns whether a cell and the one before it are letters of a script with spaces. */
  static boolean isInsideWord(int[] cells, int at) {
    return Cell.isLetter(cells[at] & cells[at - 1]) && !Cell.isUnspaced(cells[at] | cells[at - 1]);
  }

  /** Returns whether a run of cells holds only letters, of a script with spaces. */
  static boolean arePlainLetters(FoldedText text, int from, int to) {
    return lettersEnd(text, from, to - from) == to && !Cell.isUnspaced(text.cell(to - 1));
  }

  /** Returns the end of the letters from {@code from} on, looking no further than {@code most}. */
  public static int lettersEnd(FoldedText text, int from, int most) {
    int end = from;
    while (end - from < most && Cell.isLetter(text.cell(end))) {
      end++;
    }
    return end;
  }

  /**
   * Returns the {@link Used} bits with which the cell at {@code at} may be skipped as a repeat of
   * the one before, or zero. Three in a row are a stretch in any language. Two are a stretch only
   * where ordinary spelling does not double, or "loot" would be a stretched "lot".
   */
  static int stretchAt(FoldedText text, int at) {
    int cell = text.cell(at);
    int symbol = Cell.symbol(cell);
    if (symbol != text.symbol(at - 1) || Cell.isTail(cell) || Cell.isTail(text.cell(at - 1))) {
      return 0;
    }
    int before = text.cell(at - 2);
    int after = text.cell(at + 1);
    if (symbol == Cell.symbol(before) || symbol == Cell.symbol(after) || !Cell.isLetter(cell)) {
      return Used.STRETCH;
    }
    boolean last = !Cell.isLetter(after);
    if (last && isVowel(cell)) {
      return Cell.isLetter(text.cell(at - SHORTEST_DRAWN_OUT)) ? Used.STRETCH : 0;
    }
    boolean ordinary =
        symbol > 127
            || Cell.isOneOf(cell, "eo")
            || (!Cell.isOneOf(cell, "ahijkquvwxy")
                && isVowel(before)
                && (last ? Cell.isOneOf(cell, "lsfz") : Cell.isOneOf(after, "aeiouylr")));
    return ordinary ? 0 : Used.STRETCH | Used.ENGLISH;
  }

  /** Returns whether a match may start at a cell, word boundaries aside. */
  static boolean mayStart(FoldedText text, int at) {
    int cell = text.cell(at);
    // A picture is a term by itself, however many there are in a row.
    boolean picture = !Cell.isWord(cell) && Cell.symbol(cell) > LAST_SIGN;
    return !Cell.isTail(cell) && (picture || !isDeepInRun(text, at));
  }

  /** A match from deep in a run would be found from its start too, and many would be quadratic. */
  private static boolean isDeepInRun(FoldedText text, int at) {
    int symbol = text.symbol(at);
    for (int i = -1; i <= 4; i++) {
      if (text.symbol(at + i) != symbol) {
        return false;
      }
    }
    return true;
  }

  static boolean isVowel(int cell) {
    return Cell.isOneOf(cell, "aeiouy");
  }

  static boolean isConsonant(int cell) {
    return Cell.isLetter(cell) && !isVowel(cell);
  }
}
