package dev.weir.filter.internal.match;

import dev.weir.filter.Disguise;
import dev.weir.filter.internal.text.Cell;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** What a reading of the text relied on, as bits: the {@link Disguise}s, and finer points. */
public final class Used {
  // In the order of the enum. The first six are also the order of the flags in a cell.
  public static final int CASE = 1;
  static final int ACCENTS = 1 << 1;
  public static final int LOOK_ALIKES = 1 << 3;
  public static final int REVERSED = 1 << 6;
  static final int LEET = 1 << 7;
  static final int STRETCH = 1 << 8;
  public static final int SELF_CENSORING = 1 << 9;
  static final int SOUND_ALIKES = 1 << 10;
  static final int NOISE = 1 << 11;
  static final int PUNCTUATION = 1 << 12;
  static final int SPACED = 1 << 13;
  public static final int SPLIT = 1 << 14;
  static final int FUZZY = 1 << 15;
  public static final int DISGUISES = (1 << 16) - 1;

  /** The disguises that no language's ordinary spelling explains. */
  public static final int DELIBERATE = LEET | SELF_CENSORING | NOISE | SPACED;

  /** The disguises that another language's ordinary spelling falls into. */
  public static final int ORDINARY_ABROAD = ACCENTS | LOOK_ALIKES | SOUND_ALIKES | SPLIT;

  /** A reading that is safe only where English spelling rules hold. */
  public static final int ENGLISH = 1 << 16;

  /** A digit was read as a letter. */
  static final int DIGITS = 1 << 17;

  /** Ordinary punctuation, not a star, stood for a letter. */
  public static final int BLANKED = 1 << 18;

  /** Two words of a phrase were run together. */
  static final int JOINED = 1 << 19;

  /** Stop words stood between two words of a phrase. */
  static final int PADDED = 1 << 20;

  /** A spaced-out letter was written twice. */
  static final int ECHOED = 1 << 21;

  private static final int CELL_SHIFT = Integer.numberOfTrailingZeros(Cell.UPPER);

  private Used() {}

  /** Returns the disguises that the flags of a cell stand for. */
  static int ofCell(int cell) {
    return (cell & Cell.FOLDED) >>> CELL_SHIFT;
  }

  /** Returns the flags of a cell that these disguises stand for. */
  public static int toCell(int used) {
    return (used << CELL_SHIFT) & (Cell.UPPER | Cell.FOLDED);
  }

  @SuppressWarnings("EnumOrdinal") // The bits are defined by the order, and never stored.
  public static int of(Disguise disguise) {
    return 1 << disguise.ordinal();
  }

  public static Set<Disguise> toSet(int used) {
    if ((used & DISGUISES) == 0) {
      return Set.of();
    }
    Set<Disguise> set = EnumSet.noneOf(Disguise.class);
    for (Disguise disguise : Disguise.values()) {
      if ((used & of(disguise)) != 0) {
        set.add(disguise);
      }
    }
    return Collections.unmodifiableSet(set);
  }
}
