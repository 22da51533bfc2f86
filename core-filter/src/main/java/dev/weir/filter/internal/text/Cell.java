package dev.weir.filter.internal.text;

/** One unit of folded text packed into an int: a symbol, its kind, and what folding took away. */
public final class Cell {
  public static final int SYMBOL = (1 << 21) - 1;

  // A cell of none of these three kinds is punctuation or a picture.
  public static final int LETTER = 1 << 21;
  public static final int DIGIT = 1 << 22;
  public static final int SPACE = 1 << 23;

  public static final int UPPER = 1 << 24;
  public static final int ACCENT = 1 << 25;
  public static final int COMPATIBILITY = 1 << 26;
  public static final int LOOK_ALIKE = 1 << 27;
  public static final int EMOJI = 1 << 28;

  /** An invisible character was dropped just before this cell. */
  public static final int INVISIBLE = 1 << 29;

  /** Part of the same visible character as the cell before: no match starts here. */
  public static final int TAIL = 1 << 30;

  /** A letter of a script that is written without spaces. */
  public static final int UNSPACED = 1 << 31;

  /** Everything but case that folding can take away. */
  public static final int FOLDED = ACCENT | COMPATIBILITY | LOOK_ALIKE | EMOJI | INVISIBLE;

  private Cell() {}

  public static int symbol(int cell) {
    return cell & SYMBOL;
  }

  public static boolean isLetter(int cell) {
    return (cell & LETTER) != 0;
  }

  public static boolean isDigit(int cell) {
    return (cell & DIGIT) != 0;
  }

  public static boolean isSpace(int cell) {
    return (cell & SPACE) != 0;
  }

  /** Returns whether the cell is a letter or a digit. */
  public static boolean isWord(int cell) {
    return (cell & (LETTER | DIGIT)) != 0;
  }

  public static boolean isUpper(int cell) {
    return (cell & UPPER) != 0;
  }

  public static boolean isTail(int cell) {
    return (cell & TAIL) != 0;
  }

  public static boolean isUnspaced(int cell) {
    return cell < 0;
  }

  /** Returns whether the cell is one of the ASCII characters in {@code symbols}. */
  public static boolean isOneOf(int cell, String symbols) {
    int symbol = symbol(cell);
    return symbol < 128 && symbols.indexOf(symbol) >= 0;
  }

  /** Returns whether the cell is punctuation that ends a clause, or a line break. */
  public static boolean endsClause(int cell) {
    return switch (symbol(cell)) {
      case '.', ',', '!', '?', ';', ':', '\n', '。', '、', '،', '؟', '।' -> true;
      default -> false;
    };
  }

  /** Returns the fully folded cell of an ASCII character. */
  public static int ofAscii(int c) {
    if (c >= 'A' && c <= 'Z') {
      return (c + 32) | LETTER | UPPER;
    }
    if (c >= 'a' && c <= 'z') {
      return c | LETTER;
    }
    if (c >= '0' && c <= '9') {
      return c | DIGIT;
    }
    if (c >= '\n' && c <= '\r') {
      return '\n' | SPACE;
    }
    if (c == ' ' || c == '\t') {
      return ' ' | SPACE;
    }
    return c < ' ' || c == 127 ? UnicodeTables.NOTHING : c;
  }
}
