package dev.weir.filter.internal.text;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The borders of extended grapheme clusters (UAX #29). Written here because the JDK's follow an
 * older Unicode than the fold, and cannot be asked about one position in constant time.
 */
public final class Graphemes {
  public static final int OTHER = 0;
  public static final int CONTROL = 1;
  public static final int EXTEND = 2;
  public static final int JOINER = 3;
  public static final int REGIONAL = 4;
  public static final int PREPEND = 5;
  public static final int SPACING_MARK = 6;
  public static final int L = 7;
  public static final int V = 8;
  public static final int T = 9;
  public static final int LV = 10;
  public static final int LVT = 11;
  public static final int PICTURE = 12;
  private static final int KIND = 15;

  // The three roles in an Indic conjunct, beside the kind.
  public static final int CONSONANT = 16;
  public static final int LINKER = 32;
  public static final int CONJUNCT_EXTEND = 64;

  private static final char FIRST_MARK = 0x300;

  private CharSequence text = "";
  private @Nullable BitSet borders;

  public Graphemes() {}

  public Graphemes(CharSequence text) {
    this.text = text;
  }

  public void reset(CharSequence text) {
    this.text = text;
    borders = null;
  }

  /** Returns the last border at or before {@code offset}. */
  public int floor(int offset) {
    return isPlainBorder(offset) ? offset : borders().previousSetBit(offset);
  }

  /** Returns the first border at or after {@code offset}. */
  public int ceiling(int offset) {
    return isPlainBorder(offset) ? offset : borders().nextSetBit(offset);
  }

  private boolean isPlainBorder(int offset) {
    if (offset == 0 || offset == text.length()) {
      return true;
    }
    char before = text.charAt(offset - 1);
    return before < FIRST_MARK && before != '\r' && text.charAt(offset) < FIRST_MARK;
  }

  private BitSet borders() {
    if (borders == null) {
      borders = findBorders(text);
    }
    return borders;
  }

  private static BitSet findBorders(CharSequence text) {
    BitSet found = new BitSet(text.length() + 1);
    int before = CONTROL;
    boolean oddRegional = false;
    boolean inPicture = false;
    boolean linked = false;
    for (int at = 0; at < text.length(); ) {
      int codePoint = Character.codePointAt(text, at);
      int properties = UnicodeTables.graphemeClass(codePoint);
      int kind = properties & KIND;
      boolean joins =
          (codePoint == '\n' && at > 0 && text.charAt(at - 1) == '\r')
              || joins(before, kind)
              || (kind == REGIONAL && oddRegional)
              || (kind == PICTURE && before == JOINER && inPicture)
              || ((properties & CONSONANT) != 0 && linked);
      if (!joins) {
        found.set(at);
      }
      oddRegional = kind == REGIONAL && !oddRegional;
      inPicture =
          kind == PICTURE || (inPicture && before != JOINER && (kind == EXTEND || kind == JOINER));
      linked = (properties & LINKER) != 0 || (linked && (properties & CONJUNCT_EXTEND) != 0);
      before = kind;
      at += Character.charCount(codePoint);
    }
    found.set(text.length());
    return found;
  }

  private static boolean joins(int before, int kind) {
    if (before == CONTROL || kind == CONTROL) {
      return false;
    }
    return switch (kind) {
          case EXTEND, JOINER, SPACING_MARK -> true;
          case L, LV, LVT -> before == L;
          case V -> before == L || before == LV || before == V;
          case T -> before == LV || before == V || before == LVT || before == T;
          default -> false;
        }
        || before == PREPEND;
  }
}
