package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.FoldedText;

/**
 * Takes a text through a {@link Gate}, and lists the stretches in which a match may start.
 * Reusable; not thread-safe.
 */
final class Passage {
  final Stretches anchored = new Stretches();
  final Stretches floating = new Stretches();

  private final FoldedText text;

  /** The entry taken at each cell. */
  private int[] trail = new int[0];

  private int[] handovers = new int[0];

  Passage(FoldedText text) {
    this.text = text;
  }

  void run(Gate gate) {
    anchored.clear();
    floating.clear();
    int[] cells = text.cells();
    if (trail.length < cells.length) {
      trail = new int[cells.length];
      handovers = new int[cells.length];
    }
    // The cells after the last are spaces. They end the last word, and fill the last lane.
    int lane = text.length() / 3 + 1;
    int seen = runLanes(gate.entries, gate.columns, cells, trail, lane);
    seen |= join(gate, cells, lane, 2 * lane);
    seen |= join(gate, cells, 2 * lane, 3 * lane);
    if ((seen & Gate.HANDS_OVER) == 0) {
      return;
    }
    int[] found = handovers;
    int oldest = 0;
    for (int i = 0, count = collect(trail, text.length() + 1, found); i < count; i++) {
      int at = found[i];
      int handover = gate.handover(at == 0 ? 0 : trail[at - 1], cells[at]);
      oldest = Math.max(oldest, oldestStart(cells, i == 0 ? 0 : found[i - 1] - 1, at));
      list(anchored, oldest, at, Gate.handed(handover, Automaton.ANCHORED));
      list(floating, oldest, at, Gate.handed(handover, Automaton.FLOATING));
    }
  }

  /**
   * Fills the trail, and returns the bits of all its entries. Each look-up waits for the one
   * before, so three parts of the text go through side by side, each as if it were the first.
   */
  private static int runLanes(char[] entries, Columns columns, int[] cells, int[] trail, int lane) {
    int seen = 0;
    int first = 0;
    int second = 0;
    int third = 0;
    for (int at = 0; at < lane; at++) {
      first = entries[Gate.row(first) + columns.place(cells[at])];
      trail[at] = first;
      second = entries[Gate.row(second) + columns.place(cells[at + lane])];
      trail[at + lane] = second;
      third = entries[Gate.row(third) + columns.place(cells[at + 2 * lane])];
      trail[at + 2 * lane] = third;
      seen |= first | second | third;
    }
    return seen;
  }

  /** Lists the cells at which readings are handed over. Most groups of four have none. */
  private static int collect(int[] trail, int length, int[] found) {
    int count = 0;
    for (int at = 0; at < length; at += 4) {
      if (((trail[at] | trail[at + 1] | trail[at + 2] | trail[at + 3]) & Gate.HANDS_OVER) != 0) {
        for (int i = at; i < at + 4; i++) {
          found[count] = i;
          count += trail[i] & Gate.HANDS_OVER & ((i - length) >> 31);
        }
      }
    }
    return count;
  }

  /**
   * Runs on into a lane from the one before, until they agree, which is within a word or two.
   * Returns the bits of the entries that it changed.
   */
  private int join(Gate gate, int[] cells, int from, int to) {
    int seen = 0;
    int entry = trail[from - 1];
    for (int at = from; at < to; at++) {
      entry = gate.entries[Gate.row(entry) + gate.columns.place(cells[at])];
      if (entry == trail[at]) {
        break;
      }
      trail[at] = entry;
      seen |= entry;
    }
    return seen;
  }

  /**
   * Returns a cell before which no reading that is under way at {@code at} began, or zero if the
   * cells from {@code limit} on do not say.
   */
  private int oldestStart(int[] cells, int limit, int at) {
    int from = at - 1;
    while (from >= limit && from > 0 && (trail[from] & Gate.YOUNG) == 0) {
      from--;
    }
    while (from >= limit && from > 0 && Words.isInsideWord(cells, from)) {
      from--;
    }
    return from < limit ? 0 : from;
  }

  /** Lists the cells from which a reading may have taken {@code length} cells or more. */
  private void list(Stretches stretches, int oldest, int at, int length) {
    int from = Math.max(oldest, stretches.end());
    int to = Math.min(at + 2 - length, text.length());
    if (length > 0 && from < to) {
      stretches.add(from, to);
    }
  }
}
