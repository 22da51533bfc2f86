package dev.weir.filter.internal.match;

import static dev.weir.filter.internal.match.Sketch.BITS;
import static dev.weir.filter.internal.match.Sketch.DEPTH;
import static dev.weir.filter.internal.match.Sketch.UNKNOWN;

import dev.weir.filter.internal.text.Binary;
import dev.weir.filter.internal.text.UnicodeTables;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Says from a {@link Sketch} window whether any term could start there. It may be wrong only by
 * saying yes. Two small hash filters do it, so its cost hardly depends on the number of terms, and
 * a small list is a few cache lines.
 */
final class Sieve {
  private static final Sieve EMPTY = new Sieve(new long[0], 0, 0, 0, false);
  private static final int HEAD = (1 << (3 * BITS)) - 1;
  private static final long LOWEST_BITS = 0x0000210842108421L;

  /** The lengths, as bits, to which the key of a term that need not end a word is cut. */
  private static final int OPEN_LENGTHS = 0b101111;

  /** First one bit for the first three sounds of each term, then three bits for each whole key. */
  private final long[] bits;

  private final int headWords;
  private final int headShift;

  // Bit i is set if some key has i + 1 sounds; a closed key must be followed by a word's end.
  private final int openLengths;
  private final int closedLengths;

  /** Some term starts with punctuation, which a sketch does not show. */
  final boolean startsWithPunctuation;

  final boolean isEmpty;

  private Sieve(long[] bits, int headWords, int open, int closed, boolean punctuation) {
    this.bits = bits;
    this.headWords = headWords;
    this.headShift = Integer.numberOfLeadingZeros(headWords * Long.SIZE - 1);
    this.openLengths = open;
    this.closedLengths = closed;
    this.startsWithPunctuation = punctuation;
    this.isEmpty = bits.length == 0;
  }

  static Sieve of(List<Term> terms) {
    if (terms.isEmpty()) {
      return EMPTY;
    }
    Builder builder = new Builder(terms.size());
    for (Term term : terms) {
      builder.add(term);
    }
    return builder.build();
  }

  static Sieve read(ByteBuffer in) {
    return new Sieve(Binary.longs(in), in.getInt(), in.getInt(), in.getInt(), in.get() != 0);
  }

  void write(DataOutputStream out) throws IOException {
    Binary.write(out, bits);
    out.writeInt(headWords);
    out.writeInt(openLengths);
    out.writeInt(closedLengths);
    out.writeBoolean(startsWithPunctuation);
  }

  long bytes() {
    return (long) bits.length * Long.BYTES;
  }

  /** The first test: returns 1 if the first three sounds could start a term, else 0. */
  int head(long window) {
    int bit = headBit((int) window);
    return (int) (bits[bit >>> 6] >>> bit) & 1;
  }

  /** The second test, for a window that passed the first. */
  boolean passes(long window) {
    long unknown = window & window >>> 1;
    if ((unknown & unknown >>> 2 & window >>> 4 & LOWEST_BITS) != 0) {
      return true;
    }
    int ends = (int) (window >>> Sketch.ENDS_SHIFT);
    for (int lengths = ends & closedLengths; lengths != 0; lengths &= lengths - 1) {
      if (contains(cut(window, lengths))) {
        return true;
      }
    }
    for (int lengths = openLengths; lengths != 0; lengths &= lengths - 1) {
      if (contains(~cut(window, lengths))) {
        return true;
      }
    }
    return false;
  }

  /** Cuts a window to the shortest of the lengths. */
  private static long cut(long window, int lengths) {
    return window & ((1L << (BITS * (Integer.numberOfTrailingZeros(lengths) + 1))) - 1);
  }

  private int headBit(int window) {
    return ((window & HEAD) * 0x9E3779B1) >>> headShift;
  }

  private boolean contains(long key) {
    long hash = hash(key);
    long wanted = keyBits(hash);
    return (bits[keyWord(hash)] & wanted) == wanted;
  }

  private static long hash(long key) {
    return (key ^ key >>> 21) * 0x9E3779B97F4A7C15L;
  }

  private int keyWord(long hash) {
    return headWords + (int) (((hash >>> 40) * (bits.length - headWords)) >>> 24);
  }

  private static long keyBits(long hash) {
    return 1L << (hash >>> 22) | 1L << (hash >>> 28) | 1L << (hash >>> 34);
  }

  private static final class Builder {
    private final long[] heads = new long[(HEAD + 1) / Long.SIZE];
    private long[] keys;
    private int keyCount;
    private int openLengths;
    private int closedLengths;
    private boolean punctuation;

    Builder(int terms) {
      keys = new long[terms];
      addHead(UNKNOWN);
    }

    void add(Term term) {
      long sounds = 0;
      int count = 0;
      int last = 0;
      int gaps = 0;
      for (int symbol : term.symbols) {
        if (symbol == Term.GAP) {
          if ((term.flags & Term.LOOSE) != 0) {
            // A stop word may come next, in which case a word ends here.
            if (++gaps == 2) {
              addKey(sounds, count, false);
              return;
            }
            addKey(sounds, count, true);
          }
        } else if (!isLetter(symbol)) {
          punctuation |= count == 0 && !isAlwaysUnknown(symbol);
          addKey(sounds, count, false);
          return;
        } else if (Sketch.sound(symbol) != last) {
          if (count == DEPTH) {
            addKey(sounds, count, false);
            return;
          }
          last = Sketch.sound(symbol);
          sounds |= (long) last << (BITS * count++);
        }
      }
      addKey(sounds, count, (term.flags & (Term.WILD_END | Term.FREE_END)) == 0);
    }

    private static boolean isLetter(int symbol) {
      return symbol < 128 ? Character.isLetter(symbol) : UnicodeTables.isLetter(symbol);
    }

    private static boolean isAlwaysUnknown(int symbol) {
      return symbol < 128
          ? Character.isDigit(symbol) || symbol == '$' || symbol == '@'
          : !Sketch.isPunctuation(symbol);
    }

    private void addKey(long sounds, int count, boolean closed) {
      if (count == 0) {
        return;
      }
      int known = Math.min(count, 3);
      int head = (int) sounds & HEAD;
      for (int rest = 0; rest < 1 << (BITS * (3 - known)); rest++) {
        addHead(head | rest << (BITS * known));
      }
      addHead((head & UNKNOWN) | UNKNOWN << BITS);
      addHead(head | UNKNOWN << (2 * BITS));
      int length =
          closed ? 1 << (count - 1) : Integer.highestOneBit(OPEN_LENGTHS & ((1 << count) - 1));
      if (keyCount == keys.length) {
        keys = Arrays.copyOf(keys, keyCount * 2);
      }
      if (closed) {
        closedLengths |= length;
        keys[keyCount++] = sounds;
      } else {
        openLengths |= length;
        keys[keyCount++] = ~cut(sounds, length);
      }
    }

    private void addHead(int head) {
      heads[head >>> 6] |= 1L << head;
    }

    Sieve build() {
      // Lists are many (one for each scope) or large, seldom both, so small ones stay small.
      int headWords = Math.min(1024, Integer.highestOneBit(keyCount / 4 + 16) * 2);
      long[] bits = new long[headWords + keyCount / 3 + 4];
      Sieve sieve = new Sieve(bits, headWords, openLengths, closedLengths, punctuation);
      for (int word = 0; word < heads.length; word++) {
        for (long rest = heads[word]; rest != 0; rest &= rest - 1) {
          int bit = sieve.headBit(word * Long.SIZE + Long.numberOfTrailingZeros(rest));
          bits[bit >>> 6] |= 1L << bit;
        }
      }
      for (int i = 0; i < keyCount; i++) {
        long hash = hash(keys[i]);
        bits[sieve.keyWord(hash)] |= keyBits(hash);
      }
      return sieve;
    }
  }
}
