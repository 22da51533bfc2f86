package dev.weir.filter.internal.text;

import java.nio.ByteBuffer;

/** What each code point folds to. Written by the build; loaded when text first leaves ASCII. */
public final class UnicodeTables {
  public static final String RESOURCE = "unicode.bin";
  public static final int BLOCK_BITS = 7;

  /** The entry of an invisible character. */
  public static final int NOTHING = 0x110000;

  /** The entry of a combining mark that is only decoration. */
  public static final int MARK = 0x110001;

  /** An entry from here up is this plus the index of a count, followed by that many cells. */
  public static final int SEVERAL = 0x110002;

  private UnicodeTables() {}

  /** Returns a cell, or an entry whose symbol is one of the constants above. */
  static int entry(int codePoint) {
    // Stored relative to the code point, so that blocks that fold to themselves are shared.
    return Data.FOLDS[slot(Data.FOLD_BLOCKS, codePoint)] ^ codePoint;
  }

  /** Returns whether a symbol beyond ASCII is a letter, or a mark that spells words. */
  public static boolean isLetter(int symbol) {
    return Cell.isLetter(entry(symbol));
  }

  /** Returns the flags that say whether a symbol beyond ASCII is a letter, and an unspaced one. */
  public static int kind(int symbol) {
    return entry(symbol) & (Cell.LETTER | Cell.UNSPACED);
  }

  static int several(int index) {
    return Data.SEVERAL_CELLS[index];
  }

  static int graphemeClass(int codePoint) {
    return Data.GRAPHEMES[slot(Data.GRAPHEME_BLOCKS, codePoint)];
  }

  private static int slot(int[] blocks, int codePoint) {
    return blocks[codePoint >> BLOCK_BITS] + (codePoint & ((1 << BLOCK_BITS) - 1));
  }

  private static final class Data {
    static final int[] FOLD_BLOCKS;
    static final int[] FOLDS;
    static final int[] SEVERAL_CELLS;
    static final int[] GRAPHEME_BLOCKS;
    static final int[] GRAPHEMES;

    static {
      ByteBuffer in = ByteBuffer.wrap(Binary.resource(RESOURCE));
      FOLD_BLOCKS = Binary.ints(in);
      FOLDS = Binary.ints(in);
      SEVERAL_CELLS = Binary.ints(in);
      GRAPHEME_BLOCKS = Binary.ints(in);
      GRAPHEMES = Binary.ints(in);
    }

    private Data() {}
  }
}
