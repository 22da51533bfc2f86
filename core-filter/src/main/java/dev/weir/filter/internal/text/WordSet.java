package dev.weir.filter.internal.text;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collection;

/** A set of folded words that is asked about a run of cells without allocating. */
public final class WordSet {
  private static final long EMPTY = 0;

  /** Open addressing over 64-bit hashes; zero is an empty slot. */
  private final long[] slots;

  /** One bit for the top twelve bits of each hash. */
  private final long[] marks = new long[64];

  private WordSet(long[] slots) {
    this.slots = slots;
    for (long hash : slots) {
      marks[(int) (hash >>> 58)] |= hash == 0 ? 0 : 1L << (hash >>> 52);
    }
  }

  public static WordSet of(Collection<String> words, Alphabet alphabet) {
    FoldedText folded = new FoldedText();
    long[] slots = slotsFor(words);
    for (String word : words) {
      folded.fold(word, alphabet);
      long hash = hash(folded, 0, folded.length());
      slots[slot(slots, hash)] = hash;
    }
    return new WordSet(slots);
  }

  /** Makes a set of strings that are folded already. */
  public static WordSet ofKeys(Collection<String> keys) {
    long[] slots = slotsFor(keys);
    for (String key : keys) {
      slots[slot(slots, hash(key))] = hash(key);
    }
    return new WordSet(slots);
  }

  private static long[] slotsFor(Collection<String> words) {
    return new long[Integer.highestOneBit(words.size() * 8 + 1)];
  }

  public static WordSet read(ByteBuffer in) {
    return new WordSet(Binary.longs(in));
  }

  public void write(DataOutputStream out) throws IOException {
    Binary.write(out, slots);
  }

  public boolean contains(FoldedText text, int from, int to) {
    return contains(hash(text, from, to));
  }

  /** Returns whether any of the words in a run of cells is in the set. */
  public boolean containsAny(FoldedText text, int from, int to) {
    int[] cells = text.cells();
    // Word ends cannot be predicted, so every prefix goes to a filter that seldom says yes.
    long hash = EMPTY;
    for (int i = from; i < to; i++) {
      int cell = cells[i];
      if (mayHold(hash) && !Cell.isWord(cell) && Cell.symbol(cell) != '\'' && contains(hash | 1)) {
        return true;
      }
      if (Cell.symbol(cell) != '\'') {
        long inWord = -(cell & (Cell.LETTER | Cell.DIGIT)) >> 31;
        hash = mix(hash, Cell.symbol(cell)) & inWord;
      }
    }
    return contains(hash | 1);
  }

  private boolean mayHold(long hash) {
    return (marks[(int) (hash >>> 58)] >>> (hash >>> 52) & 1) != 0;
  }

  public boolean contains(String key) {
    return contains(hash(key));
  }

  public boolean contains(long hash) {
    return mayHold(hash) && slots[slot(slots, hash)] != 0;
  }

  /** Ignores apostrophes, which people leave out. */
  public static long hash(FoldedText text, int from, int to) {
    int[] cells = text.cells();
    long hash = EMPTY;
    for (int i = from; i < to; i++) {
      int symbol = Cell.symbol(cells[i]);
      if (symbol != '\'') {
        hash = mix(hash, symbol);
      }
    }
    return hash | 1;
  }

  private static long hash(String key) {
    long hash = EMPTY;
    for (int i = 0; i < key.length(); i++) {
      hash = mix(hash, key.charAt(i));
    }
    return hash | 1;
  }

  public static long mix(long hash, int symbol) {
    long mixed = (hash + symbol) * 0x9E3779B97F4A7C15L;
    return mixed ^ mixed >>> 29;
  }

  private static int slot(long[] slots, long hash) {
    int slot = (int) (hash >>> 33) & (slots.length - 1);
    while (slots[slot] != 0 && slots[slot] != hash) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
