package dev.weir.filter.internal.text;

/** Which differences between characters folding keeps. Instances are shared, so compare by id. */
public final class Alphabet {
  private static final int SHIFT = Integer.numberOfTrailingZeros(Cell.UPPER);
  private static final Alphabet[] ALL = new Alphabet[((Cell.UPPER | Cell.FOLDED) >>> SHIFT) + 1];

  /** Keeps no difference. */
  public static final Alphabet STANDARD = keeping(0);

  /** The {@link Cell} flags whose fold is switched off. */
  final int kept;

  /** The cell of each ASCII character; zero where it is dropped. */
  final int[] ascii = new int[128];

  private Alphabet(int kept) {
    this.kept = kept;
    for (int c = 0; c < ascii.length; c++) {
      int cell = Cell.ofAscii(c);
      if (cell != UnicodeTables.NOTHING) {
        ascii[c] = withCase(cell);
      }
    }
  }

  /** Returns the alphabet that does not fold the given {@link Cell} flags. */
  public static synchronized Alphabet keeping(int flags) {
    int id = flags >>> SHIFT;
    if (ALL[id] == null) {
      ALL[id] = new Alphabet(flags);
    }
    return ALL[id];
  }

  public int id() {
    return kept >>> SHIFT;
  }

  public boolean isStandard() {
    return kept == 0;
  }

  public boolean isCaseSensitive() {
    return (kept & Cell.UPPER) != 0;
  }

  int withCase(int cell) {
    return (cell & kept & Cell.UPPER) == 0
        ? cell
        : (cell & ~Cell.SYMBOL) | Character.toUpperCase(Cell.symbol(cell));
  }
}
