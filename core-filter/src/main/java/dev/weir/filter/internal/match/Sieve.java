package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Binary;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Says from a {@link Sketch} window whether any term could start there. It may be wrong only by
 * saying yes. A table of heads gives the lengths of the terms that start with the same three or
 * four sounds, and a Bloom filter is asked about just those lengths. So its cost hardly depends on
 * the number of terms, and a short list is a few cache lines.
 */
final class Sieve {
  private static final Sieve EMPTY = new Sieve(new char[0], 0, new long[0], false);
  private static final int DEPTH = Long.BYTES;
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long SOUNDS = EACH_BYTE * Sounds.SOUND;
  private static final long UNKNOWNS = EACH_BYTE * Sounds.UNKNOWN;

  /** A head is this many sounds, or one more if every term has that many. */
  private static final int SHORTEST_HEAD = 3;

  /** A term that need not end a word is known by this many sounds, to keep the lengths few. */
  private static final int LONGEST_OPEN = 6;

  // A head holds bit i if a term of i + 1 sounds must end a word there, and bit i + 8 if it need
  // not.
  private static final int CLOSED = 0x7F;
  private static final int OPEN = 0xFF00;

  /** Set in a head whose terms go on with something unknown. */
  private static final int UNFINISHED = 0x80;

  /** Of the sounds before an unknown one, this many are checked. */
  private static final int LONGEST_PREFIX = 5;

  // The three kinds of key differ in bits that no sound uses.
  private static final long OPEN_KEY = 1 << 6;
  private static final long PREFIX_KEY = 1 << 7;

  private final char[] heads;
  private final int headShift;
  private final int headLength;
  private final int headBytes;
  private final long[] keys;

  /** Some term starts with punctuation, which a sketch does not show. */
  final boolean startsWithPunctuation;

  final boolean isEmpty;

  private Sieve(char[] heads, int headLength, long[] keys, boolean startsWithPunctuation) {
    this.heads = heads;
    this.headShift = Integer.numberOfLeadingZeros(heads.length - 1);
    this.headLength = headLength;
    this.headBytes = (int) cut(-1, headLength);
    this.keys = keys;
    this.startsWithPunctuation = startsWithPunctuation;
    this.isEmpty = heads.length == 0;
  }

  /** A {@code roomy} sieve is asked about every cell, and not only each word, so it errs less. */
  static Sieve of(List<Term> terms, boolean roomy) {
    if (terms.isEmpty()) {
      return EMPTY;
    }
    Builder builder = new Builder(terms.size() * (roomy ? 32 : 4));
    for (Term term : terms) {
      builder.add(term);
    }
    return builder.build();
  }

  static Sieve read(ByteBuffer in) {
    return new Sieve(Binary.chars(in), in.getInt(), Binary.longs(in), in.get() != 0);
  }

  void write(DataOutputStream out) throws IOException {
    Binary.write(out, heads);
    out.writeInt(headLength);
    Binary.write(out, keys);
    out.writeBoolean(startsWithPunctuation);
  }

  /** The first test at the start of a word, without a branch: returns 1 to go on, else 0. */
  int mayStartWord(long window) {
    int head = head(window);
    long unknown = window & UNKNOWNS & (headBytes | -head >> 31);
    return (int) (-(unknown | (head & (ends(window) | OPEN))) >>> 63);
  }

  /** The first test at any cell: cheaper, and less sharp. */
  int mayStart(long window) {
    return -(head(window) | ((int) window & headBytes & (int) UNKNOWNS)) >>> 31;
  }

  /** Lists the cells that pass {@link #mayStart}, and returns how many do. */
  int collect(long[] windows, int length, int[] found) {
    int count = 0;
    for (int at = 0; at < length; at++) {
      if (mayStart(windows[at]) != 0) {
        found[count++] = at;
      }
    }
    return count;
  }

  /** Returns the window that a letter would have if it stood before {@code window}. */
  static long prefixed(int letter, boolean endsWord, long window) {
    int sound = Sounds.of(letter);
    long moved = sound == (window & Sounds.SOUND) ? window : window << Byte.SIZE;
    return moved | sound | (endsWord ? Sounds.END : 0);
  }

  /** The second test. */
  boolean passes(long window) {
    int known = Long.numberOfTrailingZeros(window & UNKNOWNS) / Byte.SIZE;
    if (known == 0) {
      return true;
    }
    if (known < DEPTH && contains(cut(window, Math.min(known, LONGEST_PREFIX)) | PREFIX_KEY)) {
      return true;
    }
    // What follows an unknown sound says nothing, and a head does not list it.
    int lengths = head(known < headLength ? cut(window, known) : window) & (ends(window) | OPEN);
    for (; lengths != 0; lengths &= lengths - 1) {
      int bit = Integer.numberOfTrailingZeros(lengths);
      if (contains(cut(window, bit % DEPTH + 1) | (bit / DEPTH * OPEN_KEY))) {
        return true;
      }
    }
    return false;
  }

  private int head(long window) {
    return heads[slot((int) window & headBytes, headShift) & (heads.length - 1)];
  }

  private static int slot(int window, int shift) {
    return (window * 0x9E3779B1) >>> shift;
  }

  /** Gathers the end bit of each sound. */
  private static int ends(long window) {
    return (int) (((window >>> 7 & EACH_BYTE) * 0x0102040810204080L) >>> 56) & CLOSED;
  }

  private static long cut(long window, int length) {
    return window & SOUNDS & -1L >>> ((DEPTH - length) * Byte.SIZE);
  }

  private boolean contains(long key) {
    long hash = hash(key);
    long wanted = bits(hash);
    return (keys[word(hash, keys)] & wanted) == wanted;
  }

  private static long hash(long key) {
    return (key ^ key >>> 29) * 0x9E3779B97F4A7C15L;
  }

  private static int word(long hash, long[] keys) {
    return (int) (((hash >>> 40) * keys.length) >>> 24);
  }

  private static long bits(long hash) {
    return 1L << (hash >>> 16) | 1L << (hash >>> 22) | 1L << (hash >>> 28) | 1L << (hash >>> 34);
  }

  private static final class Builder {
    private final int slots;
    private long[] keys = new long[16];
    private int keyCount;
    private boolean punctuation;

    /** For each head: its first four sounds, how many there are, and its lengths. */
    private long[] heads = new long[16];

    private int headCount;
    private int shortest = Integer.MAX_VALUE;

    Builder(int slots) {
      this.slots = Math.min(1 << 16, Integer.highestOneBit(slots + 255) * 2);
    }

    void add(Term term) {
      long sounds = 0;
      int count = 0;
      int last = 0;
      int gaps = 0;
      boolean closed = (term.flags & Term.WILD_END) == 0;
      for (int symbol : term.symbols) {
        if (count == DEPTH) {
          break;
        } else if (symbol == Term.GAP) {
          // Before a stop word, the first word ends. With none, the second follows.
          if ((term.flags & Term.LOOSE) != 0 && ++gaps == 2) {
            closed = false;
            break;
          }
          if ((term.flags & Term.LOOSE) != 0) {
            addKey(sounds, count, true);
          }
        } else if (Sounds.isLetter(symbol)) {
          if (Sounds.of(symbol) != last) {
            last = Sounds.of(symbol);
            sounds |= (long) last << (Byte.SIZE * count++);
            if (count <= LONGEST_PREFIX) {
              remember(sounds | PREFIX_KEY);
            }
          }
        } else if (Sounds.isAlwaysUnknown(symbol)) {
          addHead(sounds, count, UNFINISHED);
          return;
        } else {
          punctuation |= count == 0;
        }
      }
      addKey(sounds, count, closed && count < DEPTH);
    }

    private void addKey(long sounds, int count, boolean closed) {
      if (count > 0) {
        int length = closed ? count : Math.min(count, LONGEST_OPEN);
        addHead(sounds, count, 1 << (length - 1 + (closed ? 0 : DEPTH)));
        remember(closed ? sounds : cut(sounds, length) | OPEN_KEY);
      }
    }

    private void addHead(long sounds, int count, int lengths) {
      if (headCount == heads.length) {
        heads = Arrays.copyOf(heads, headCount * 2);
      }
      heads[headCount++] = sounds << Integer.SIZE | (long) count << Character.SIZE | lengths;
      shortest = lengths == UNFINISHED ? shortest : Math.min(shortest, count);
    }

    /** A term that is shorter than a head goes under every head that it begins. */
    private char[] headTable(int headLength) {
      char[] table = new char[slots];
      int shift = Integer.numberOfLeadingZeros(slots - 1);
      for (int i = 0; i < headCount; i++) {
        int sounds = (int) cut(heads[i] >>> Integer.SIZE, headLength);
        int count = (int) heads[i] >>> Character.SIZE;
        char lengths = (char) heads[i];
        if (count >= headLength || lengths != UNFINISHED) {
          for (int second = 0; second < (count < 2 ? Sounds.LETTERS : 1); second++) {
            for (int third = 0; third < (count < 3 ? Sounds.LETTERS : 1); third++) {
              table[slot(sounds | second << 8 | third << 16, shift)] |= lengths;
            }
          }
        }
      }
      return table;
    }

    private void remember(long key) {
      if (keyCount == keys.length) {
        keys = Arrays.copyOf(keys, keyCount * 2);
      }
      keys[keyCount++] = key;
    }

    Sieve build() {
      // Terms share prefixes, so there are far fewer keys than were counted.
      long[] filter = new long[keyCount / 4 + 8];
      for (int i = 0; i < keyCount; i++) {
        long hash = hash(keys[i]);
        filter[word(hash, filter)] |= bits(hash);
      }
      int headLength = shortest > SHORTEST_HEAD ? SHORTEST_HEAD + 1 : SHORTEST_HEAD;
      return new Sieve(headTable(headLength), headLength, filter, punctuation);
    }
  }
}
