package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.UnicodeTables;
import java.util.BitSet;
import java.util.List;

/**
 * What each cell adds to a {@link Sketch}. Letters that may stand for each other (c, k and q) share
 * a sound. A cell that might stand for some other letter has the sound {@link #UNKNOWN}. Immutable.
 */
final class Sounds {
  // A sketch keeps the low byte of a pair: the sound, and whether a word may end after it.
  static final int LETTERS = 32;
  static final int UNKNOWN = 1 << 5;
  static final int SOUND = UNKNOWN | (LETTERS - 1);
  static final int END = 1 << 7;

  /** The bit that says that a word may start at the next cell. */
  static final int START_SHIFT = 8;

  /** The sign of a pair says that the cell is a separator. */
  private static final int SILENT = 1 << 15;

  /** These are mostly plain punctuation, so they are letters only if more of the word follows. */
  static final String WEAK = "!()-_?&%^/[]{}";

  /** The signs that count as more of a word. */
  static final String STRONG = "$@*#+|<\\";

  /** By an ASCII symbol, and then the one after it. */
  private final short[] pairs = new short[128 * 128];

  private final BitSet formStarts = new BitSet();

  Sounds(List<Form> forms) {
    for (Form form : forms) {
      formStarts.set(form.written[0]);
    }
    // Each symbol's row is one of three, but for its own sound and its forms.
    short[] afterLetter = new short[128];
    short[] afterOther = new short[128];
    boolean[] readable = new boolean[128];
    for (int next = 0; next < 128; next++) {
      boolean mayStart = isLetter(next) || isAlwaysUnknown(next) || formStarts.get(next);
      // A word of a script without spaces, for which $ stands in, may start after a letter.
      afterLetter[next] = (short) (isLetter(next) ? 0 : END | (next == '$' ? 1 << START_SHIFT : 0));
      afterOther[next] = (short) (mayStart ? 1 << START_SHIFT : 0);
      readable[next] = mayStart || WEAK.indexOf(next) >= 0 || STRONG.indexOf(next) >= 0;
    }
    for (int symbol = 0; symbol < 128; symbol++) {
      short[] row = isLetter(symbol) ? afterLetter : afterOther;
      int own = isLetter(symbol) ? of(symbol) : isAlwaysUnknown(symbol) ? UNKNOWN : SILENT;
      for (int next = 0; next < 128; next++) {
        pairs[symbol << 7 | next] = (short) (row[next] | own);
      }
      if (Spelling.BLANKS.indexOf(symbol) >= 0) {
        makeUnknown(symbol, readable);
      }
    }
    for (Form form : forms) {
      add(form, readable);
    }
  }

  private void add(Form form, boolean[] readable) {
    int first = form.written[0];
    boolean keepsSound = form.rule == null && isLetter(first) && of(first) == of(form.letters[0]);
    if (first >= 128 || keepsSound) {
      return;
    }
    if (form.written.length > 1 && form.written[1] < 128) {
      makeUnknown(first << 7 | form.written[1]);
    } else if (form.rule == null && WEAK.indexOf(first) >= 0) {
      makeUnknown(first, readable);
    } else {
      for (int next = 0; next < 128; next++) {
        makeUnknown(first << 7 | next);
      }
    }
  }

  private void makeUnknown(int symbol, boolean[] before) {
    for (int next = 0; next < 128; next++) {
      if (before[next]) {
        makeUnknown(symbol << 7 | next);
      }
    }
  }

  private void makeUnknown(int pair) {
    pairs[pair] = (short) ((pairs[pair] & 1 << START_SHIFT) | UNKNOWN);
  }

  /** Returns the sound of a letter. */
  static int of(int letter) {
    int small = letter >= 'A' && letter <= 'Z' ? letter + 32 : letter;
    return switch (small) {
      case 'k', 'q' -> of('c');
      case 'z' -> of('s');
      case 'v' -> of('u');
      case 'l' -> of('i');
      default -> small < 128 ? small - 'a' + 1 : small % (LETTERS - 1) + 1;
    };
  }

  /** A term keeps only its symbols, so sieve and sketch both ask here, and not the cell. */
  static boolean isLetter(int symbol) {
    return symbol < 128
        ? (symbol | 0x20) >= 'a' && (symbol | 0x20) <= 'z'
        : UnicodeTables.isLetter(symbol);
  }

  /** Returns whether a symbol that is no letter is unknown wherever it stands. */
  static boolean isAlwaysUnknown(int symbol) {
    if (symbol < 128) {
      return (symbol >= '0' && symbol <= '9') || "$@*#".indexOf(symbol) >= 0;
    }
    boolean punctuation =
        (symbol >= 0x2000 && symbol <= 0x206F) || (symbol >= 0x3000 && symbol <= 0x303F);
    return !punctuation;
  }

  /**
   * Writes the pair of each cell, and returns that of the edge before them.
   *
   * @param ascii how many of the first cells are known to be ASCII
   */
  int describe(int[] cells, int ascii, int length, short[] described) {
    short[] table = pairs;
    int next = ' ';
    for (int i = length - 1; i >= ascii; i--) {
      int symbol = Cell.symbol(cells[i]);
      int pair = symbol < 128 ? table[symbol << 7 | next] : beyondAscii(cells[i], next);
      next = symbol < 128 ? symbol : standIn(cells[i], pair);
      described[i] = (short) pair;
    }
    for (int i = ascii - 1; i >= 0; i--) {
      int symbol = cells[i] & 127;
      described[i] = table[(symbol << 7 | next) & (table.length - 1)];
      next = symbol;
    }
    return table[' ' << 7 | next];
  }

  /** Returns what {@link #pairs} would hold for a cell beyond ASCII. */
  private int beyondAscii(int cell, int next) {
    int symbol = Cell.symbol(cell);
    int other = pairs['$' << 7 | next];
    if (formStarts.get(symbol)) {
      return other;
    }
    if (!Cell.isLetter(cell) || !isLetter(symbol)) {
      return isAlwaysUnknown(symbol) || Cell.isLetter(cell) ? other : pairs[' ' << 7 | next];
    }
    if (Cell.isUnspaced(cell)) {
      return (other & ~UNKNOWN) | END | of(symbol);
    }
    return (pairs['x' << 7 | next] & 1 << START_SHIFT) | (isLetter(next) ? 0 : END) | of(symbol);
  }

  /** Returns the ASCII symbol that a cell beyond ASCII counts as, for the cell before it. */
  private static int standIn(int cell, int pair) {
    return pair < 0 ? ' ' : Cell.isLetter(cell) && !Cell.isUnspaced(cell) ? 'x' : '$';
  }
}
