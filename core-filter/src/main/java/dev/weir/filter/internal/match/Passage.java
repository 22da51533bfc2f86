package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;

/**
 * Takes a text through a {@link Gate}, and lists the stretches in which a match may start.
 *
 * <p>Each look-up waits for the one before, often on memory, so the two halves of the text go
 * through side by side. That loses nothing: the second lane follows every reading that starts in
 * its half, and the first runs on until its own readings have died. Reusable; not thread-safe.
 */
@SuppressWarnings("NullAway.Init") // Set at the start of each run.
final class Passage {
  /**
   * A text may work out this many entries, so that no text is slow and hostile text evicts little.
   */
  private static final int MOST_MISSES = 48;

  private static final int ENDS = Readings.ANCHORED_ENDS | Readings.FLOATING_ENDS;
  private static final int ALL_NEW = Readings.ANCHORED_ALL_NEW | Readings.FLOATING_ALL_NEW;

  final Stretches anchored = new Stretches();
  final Stretches floating = new Stretches();

  private final FoldedText text;
  private Columns columns;
  private Gate.Table table;
  private int misses;

  /** The entry taken at each cell. */
  private int[] trail = new int[0];

  Passage(FoldedText text) {
    this.text = text;
  }

  /** Returns false if the gate has too much to learn about this text. */
  boolean run(Gate gate) {
    columns = gate.columns;
    table = gate.table();
    misses = 0;
    anchored.clear();
    floating.clear();
    int[] cells = text.cells();
    if (trail.length < cells.length) {
      trail = new int[cells.length];
    }
    // The cell after the last is a space, which ends the last word.
    int end = text.length() + 1;
    int half = end / 2;
    int first = 0;
    int second = 0;
    for (int at = 0; at < half && misses <= MOST_MISSES; at++) {
      int stop = runBoth(cells, at, half, first, second);
      if (stop > at) {
        first = trail[stop - 1];
        second = trail[half + stop - 1];
      }
      at = stop;
      if (at < half) {
        first = step(first, at, 0);
        second = step(second, half + at, half);
      }
    }
    if (2 * half < end) {
      step(second, end - 1, half);
    }
    int renewed = 0;
    for (int at = half; at < end && renewed != ALL_NEW && misses <= MOST_MISSES; at++) {
      first = step(first, at, 0);
      renewed |= first & ALL_NEW;
    }
    return misses <= MOST_MISSES;
  }

  /** Runs both lanes up to the first cell that needs attention. No call spills its registers. */
  private int runBoth(int[] cells, int from, int half, int firstEntry, int secondEntry) {
    int[] entries = table.entries;
    byte[] ascii = columns.ascii;
    int[] taken = trail;
    int first = firstEntry;
    int second = secondEntry;
    for (int at = from; at < half; at++) {
      int one = cells[at];
      int other = cells[half + at];
      first = entries[(first >>> Gate.ROW_SHIFT) + ascii[one & (ascii.length - 1)]];
      second = entries[(second >>> Gate.ROW_SHIFT) + ascii[other & (ascii.length - 1)]];
      int beyondAscii = (one | other) & Cell.SYMBOL & -128;
      if ((beyondAscii | (((first & second) ^ Gate.KNOWN) & Gate.KNOWN) | ((first | second) & ENDS))
          != 0) {
        return at;
      }
      taken[at] = first;
      taken[half + at] = second;
    }
    return half;
  }

  /** Takes one cell of the lane that starts at {@code laneStart}, and returns the entry. */
  private int step(int before, int at, int laneStart) {
    int row = before >>> Gate.ROW_SHIFT;
    int column = columns.of(text.cells()[at]);
    int entry = table.entries[row + column];
    if (entry == 0) {
      entry = table.learn(row, column);
      misses += entry == 0 ? MOST_MISSES + 1 : 1;
    }
    if ((entry & Readings.ANCHORED_ENDS) != 0) {
      list(anchored, at, laneStart, Readings.ANCHORED_ENDS, Readings.ANCHORED_ALL_NEW);
    }
    if ((entry & Readings.FLOATING_ENDS) != 0) {
      list(floating, at, laneStart, Readings.FLOATING_ENDS, Readings.FLOATING_ALL_NEW);
    }
    trail[at] = entry;
    return entry;
  }

  /** Lists the cells from the oldest reading that is still under way, up to {@code at}. */
  private void list(Stretches stretches, int at, int laneStart, int ends, int allNew) {
    int from = at;
    while (from > laneStart && (trail[from - 1] & ends) == 0) {
      if ((trail[--from] & allNew) != 0) {
        break;
      }
    }
    stretches.add(from, Math.min(at + 1, text.length()));
  }
}
