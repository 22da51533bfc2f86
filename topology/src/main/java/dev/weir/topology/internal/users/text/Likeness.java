package dev.weir.topology.internal.users.text;

import dev.weir.topology.internal.format.Message;
import java.util.List;

/**
 * A short print of a message, by which near-identical ones are known. It is a one-permutation
 * MinHash of the runs of three characters, after letter case, spacing, punctuation and stretching
 * are dropped. Prints are stored, so a change here needs a new version of the limits' format.
 */
public final class Likeness {
  /** The size of a print. */
  public static final int BYTES = 32;

  private static final int BITS_PER_POINT = 21;
  private static final long THREE_POINTS = (1L << (3 * BITS_PER_POINT)) - 1;

  private Likeness() {}

  /** Returns the print. A byte is 0 where no run fell into its bucket. */
  public static byte[] of(List<Message.Text> texts) {
    int[] least = new int[BYTES];
    long window = 0;
    int previous = -1;
    // A message of nothing but punctuation is told from another by that punctuation.
    boolean hasWords = hasWords(texts);
    for (Message.Text each : texts) {
      String text = each.value();
      for (int i = 0; i < text.length(); ) {
        int point = text.codePointAt(i);
        i += Character.charCount(point);
        boolean small = point >= 'a' && point <= 'z';
        int folded = small ? point : Character.toLowerCase(point);
        boolean stretched = folded == previous && !Character.isDigit(folded);
        if (!stretched && (small || (hasWords ? isWordlike(point) : !Shape.isInvisible(point)))) {
          previous = folded;
          window = ((window << BITS_PER_POINT) | folded) & THREE_POINTS;
          long hash = mix(window);
          int bucket = (int) hash & (BYTES - 1);
          least[bucket] = Math.min(least[bucket], (int) (hash >>> 32) | Integer.MIN_VALUE);
        }
      }
    }
    byte[] print = new byte[BYTES];
    for (int i = 0; i < BYTES; i++) {
      print[i] = (byte) (least[i] == 0 ? 0 : 1 + Math.floorMod(least[i], 255));
    }
    return print;
  }

  /** Returns whether about three quarters or more of two messages' runs are the same. */
  public static boolean alike(byte[] print, byte[] other, int otherStart) {
    int used = 0;
    int same = 0;
    for (int i = 0; i < BYTES; i++) {
      if ((print[i] | other[otherStart + i]) != 0) {
        used++;
        same += print[i] == other[otherStart + i] ? 1 : 0;
      }
    }
    return used > 0 && 4 * same >= 3 * used;
  }

  private static boolean hasWords(List<Message.Text> texts) {
    for (Message.Text text : texts) {
      for (int i = 0; i < text.value().length(); i++) {
        if (isWordlike(text.value().codePointAt(i))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isWordlike(int point) {
    return Character.isLetterOrDigit(point) || Character.getType(point) == Character.OTHER_SYMBOL;
  }

  private static long mix(long value) {
    long hash = value * 0x9e3779b97f4a7c15L;
    hash = (hash ^ (hash >>> 32)) * 0xd6e8feb86659fd93L;
    return hash ^ (hash >>> 32);
  }
}
