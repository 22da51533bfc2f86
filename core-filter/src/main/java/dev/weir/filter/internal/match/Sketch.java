package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;

/**
 * A rough outline of a text that no regular disguise changes, made once and shown to every {@link
 * Sieve}. Letters become five-bit sounds (c, k and q are one), repeats collapse and separators
 * vanish. A cell that might stand for some other letter is {@link #UNKNOWN}, and hides what
 * follows.
 *
 * <p>Reusable; not thread-safe.
 */
public final class Sketch {
  static final int BITS = 5;
  static final int UNKNOWN = (1 << BITS) - 1;

  /** How many sounds a window holds. */
  static final int DEPTH = 10;

  static final int ENDS_SHIFT = DEPTH * BITS;
  static final long SOUNDS = (1L << ENDS_SHIFT) - 1;

  /** Beside a sound: unknown only if something that can be read as a letter follows. */
  static final int WEAK = 1 << BITS;

  /**
   * For each cell: in the low bits the next sounds from there on, first lowest; above them, bit
   * {@code i} if a word may end after {@code i + 1} sounds.
   */
  long[] windows = new long[0];

  /** The cells at which a word may start, from last to first. */
  int[] starts = new int[0];

  int startCount;

  /** Returns the sound of a letter, from 1 to 30. */
  static int sound(int symbol) {
    int small = symbol >= 'A' && symbol <= 'Z' ? symbol + 32 : symbol;
    return switch (small) {
      case 'k', 'q' -> sound('c');
      case 'z' -> sound('s');
      case 'v' -> sound('u');
      case 'l' -> sound('i');
      default -> small < 128 ? small - 'a' + 1 : small % 30 + 1;
    };
  }

  /** Returns whether a symbol beyond ASCII is punctuation, which is only ever a separator. */
  static boolean isPunctuation(int symbol) {
    return (symbol >= 0x2000 && symbol <= 0x206F) || (symbol >= 0x3000 && symbol <= 0x303F);
  }

  public void draw(FoldedText text, Spelling spelling) {
    int length = text.length();
    if (windows.length <= length) {
      windows = new long[text.cells().length];
      starts = new int[text.cells().length];
    }
    int[] cells = text.cells();
    long[] drawn = windows;
    int[] found = starts;
    byte[] sounds = spelling.sounds;
    int[] pairs = spelling.pairs;
    int count = 0;
    long window = 0;
    int ends = 0;
    int head = 0;
    int next = 0;
    // Each is 0 or 1, and is about the cell to the right.
    int nextRead = 0;
    int nextPlain = 0;
    for (int i = length - 1; i >= 0; i--) {
      int cell = cells[i];
      int symbol = cell & Cell.SYMBOL;
      int sound = symbol < 128 ? sounds[symbol] : spelling.soundBeyondAscii(cell);
      int plain;
      int read;
      if (sound >= UNKNOWN || (pairs[sound] >>> next & 1) != 0) {
        boolean unknown = sound != WEAK || nextRead != 0;
        if (unknown) {
          window = UNKNOWN;
          head = UNKNOWN;
          ends = 0;
        }
        read = unknown ? 1 : 0;
        plain = 0;
        next = sound < UNKNOWN ? sound : unknown ? UNKNOWN : 0;
      } else {
        // No branch depends on letter against space, which no processor can predict.
        read = -sound >>> 31;
        plain = read & ~(cell >>> 31);
        int push = read & (-(sound ^ head) >>> 31);
        window = window << (push * BITS) | sound;
        ends = ends << push | (read & ~(plain & nextPlain));
        head = sound | (head & (read - 1));
        next = sound;
      }
      drawn[i] = (window & SOUNDS) | (long) ends << ENDS_SHIFT;
      found[count] = i + 1;
      count += nextRead & ~(plain & nextPlain);
      nextRead = read;
      nextPlain = plain;
    }
    found[count] = 0;
    startCount = count + nextRead;
  }
}
