package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.UnicodeTables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Sorts cells into the columns of a {@link Gate}'s table: those that a list tells apart. */
final class Columns {
  /** Letters beyond ASCII share this many columns, and unspaced ones as many again. */
  private static final int SHARED = 48;

  // The columns of what no term and no form holds.
  private static final int SPACE = 0;
  private static final int SIGN = 1;
  private static final int LETTER = 2;
  private static final int UNSPACED = 3;

  final byte[] ascii = new byte[128];

  /** The symbols beyond ASCII that matter, as open addressing over {@code symbol << 8 | column}. */
  private final int[] others;

  private final List<int[]> members = new ArrayList<>();

  Columns(Automaton automaton) {
    int nothing = Cell.SYMBOL;
    for (int kind : new int[] {Cell.SPACE, 0, Cell.LETTER, Cell.LETTER | Cell.UNSPACED}) {
      members.add(new int[] {nothing | kind});
    }
    int[] used = automaton.distinctSymbols();
    for (int symbol = 0; symbol < ascii.length; symbol++) {
      int cell = Cell.ofAscii(symbol);
      boolean matters =
          Cell.isWord(cell)
              || Cell.isOneOf(cell, Spelling.STARS + Spelling.BLANKS)
              || Readings.isInForm(symbol)
              || Arrays.binarySearch(used, symbol) >= 0;
      if (Cell.isSpace(cell) || Cell.isUpper(cell) || !matters) {
        ascii[symbol] = (byte) (Cell.isSpace(cell) ? SPACE : SIGN);
      } else {
        ascii[symbol] = (byte) join(members.size(), cell);
      }
    }
    int[] beyond =
        IntStream.concat(Arrays.stream(used), Form.startsBeyondAscii())
            .filter(symbol -> symbol >= 128)
            .distinct()
            .toArray();
    others = new int[Integer.highestOneBit(beyond.length * 3 + 1)];
    // Signs share one column, and letters take turns at theirs.
    int[] columns = new int[2 * SHARED + 1];
    for (int i = 0; i < beyond.length; i++) {
      int cell = beyond[i] | UnicodeTables.kind(beyond[i]);
      int group = !Cell.isLetter(cell) ? 0 : 1 + i % SHARED + (Cell.isUnspaced(cell) ? SHARED : 0);
      columns[group] = join(columns[group] == 0 ? members.size() : columns[group], cell);
      others[slot(beyond[i])] = beyond[i] << 8 | columns[group];
    }
  }

  private int join(int column, int cell) {
    if (column == members.size()) {
      members.add(new int[0]);
    }
    int[] cells = Arrays.copyOf(members.get(column), members.get(column).length + 1);
    cells[cells.length - 1] = cell;
    members.set(column, cells);
    return column;
  }

  int count() {
    return members.size();
  }

  /** Returns the cells that a column stands for. */
  int[] cells(int column) {
    return members.get(column);
  }

  int of(int cell) {
    if (Cell.symbol(cell) < ascii.length) {
      return ascii[Cell.symbol(cell)];
    }
    int known = others[slot(Cell.symbol(cell))];
    if (known != 0) {
      return known & 0xFF;
    }
    return !Cell.isLetter(cell) ? SIGN : Cell.isUnspaced(cell) ? UNSPACED : LETTER;
  }

  private int slot(int symbol) {
    int slot = ((symbol * 0x9E3779B1) >>> 16) & (others.length - 1);
    while (others[slot] != 0 && others[slot] >>> 8 != symbol) {
      slot = (slot + 1) & (others.length - 1);
    }
    return slot;
  }
}
