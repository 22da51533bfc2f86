package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.FoldedText;

/**
 * A rough outline of a text that no regular disguise changes, made once and shown to every {@link
 * Sieve}. Letters become {@link Sounds}, repeats collapse and separators vanish. Reusable; not
 * thread-safe.
 */
final class Sketch {
  /** For each cell, the next eight sounds from there on: a byte each, the first lowest. */
  long[] windows = new long[0];

  /** The cells at which a word may start. */
  int[] starts = new int[0];

  int startCount;

  /** What each cell adds, given the cell after it. */
  private short[] pairs = new short[0];

  // Three small loops beat one: each fits in registers, and none branches on letter against space.
  void draw(FoldedText text, Sounds sounds) {
    int length = text.length();
    if (windows.length < text.cells().length) {
      windows = new long[text.cells().length];
      starts = new int[Integer.highestOneBit(windows.length) * 2];
      pairs = new short[windows.length];
    }
    int first = sounds.describe(text.cells(), text.asciiLength(), length, pairs);
    slide(pairs, length, windows);
    startCount = listStarts(pairs, length, first, starts);
  }

  private static void slide(short[] pairs, int length, long[] windows) {
    long window = 0;
    int head = 0;
    for (int i = length - 1; i >= 0; i--) {
      int pair = pairs[i];
      int sound = pair & Sounds.SOUND;
      int shift = (-((sound ^ head) * sound) >> 31) & Byte.SIZE;
      window = window << shift | (pair & 0xFF);
      head = sound | (head & pair >> 31);
      windows[i] = window;
    }
  }

  private static int listStarts(short[] pairs, int length, int first, int[] starts) {
    starts[0] = 0;
    int count = first >> Sounds.START_SHIFT & 1;
    for (int i = 0; i < length; i++) {
      starts[count & (starts.length - 1)] = i + 1;
      count += pairs[i] >> Sounds.START_SHIFT & 1;
    }
    return count;
  }
}
