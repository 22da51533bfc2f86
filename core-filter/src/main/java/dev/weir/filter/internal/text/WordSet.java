package dev.weir.filter.internal.text;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collection;

/** A set of folded words that is asked about a run of cells without allocating. */
public final class WordSet {
  private static final long EMPTY = 1;

  /** Open addressing over 64-bit hashes; zero is an empty slot. */
  private final long[] slots;

  private WordSet(long[] slots) {
    this.slots = slots;
  }

  public static WordSet of(Collection<String> words, Alphabet alphabet) {
    WordSet set = sizedFor(words);
    FoldedText folded = new FoldedText();
    for (String word : words) {
      folded.fold(word, alphabet);
      long hash = hash(folded, 0, folded.length());
      set.slots[set.slot(hash)] = hash;
    }
    return set;
  }

  /** Makes a set of strings that are folded already. */
  public static WordSet ofKeys(Collection<String> keys) {
    WordSet set = sizedFor(keys);
    for (String key : keys) {
      set.slots[set.slot(hash(key))] = hash(key);
    }
    return set;
  }

  private static WordSet sizedFor(Collection<String> words) {
    return new WordSet(new long[Integer.highestOneBit(words.size() * 8 + 1)]);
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
    long hash = EMPTY;
    for (int i = from; i < to; i++) {
      if (Cell.isWord(cells[i])) {
        hash = mix(hash, Cell.symbol(cells[i]));
      } else if (Cell.symbol(cells[i]) != '\'') {
        if (contains(hash | 1)) {
          return true;
        }
        hash = EMPTY;
      }
    }
    return contains(hash | 1);
  }

  public boolean contains(String key) {
    return contains(hash(key));
  }

  public boolean contains(long hash) {
    return slots[slot(hash)] != 0;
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

  private int slot(long hash) {
    int slot = (int) (hash >>> 33) & (slots.length - 1);
    while (slots[slot] != 0 && slots[slot] != hash) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
