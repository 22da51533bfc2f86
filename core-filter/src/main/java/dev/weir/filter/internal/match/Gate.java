package dev.weir.filter.internal.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A deterministic automaton over {@link Readings}, built as text needs it, which finds the few
 * stretches worth walking with one look-up for each cell. That is twice as fast as a {@link Sieve},
 * but takes megabytes, so only the built-in lists have one: they are few, and always hot.
 *
 * <p>Thread-safe. Reading takes no lock: an entry is one int, zero until it is known, and points
 * only into its own table.
 */
public final class Gate {
  /** A full table is dropped, and a new one begun. */
  private static final int MOST_ENTRIES = 1 << 21;

  private static final int FIRST_ENTRIES = 1 << 14;

  // An entry is the start of the next state's row, then this bit, then the step's report.
  static final int KNOWN = 16;
  static final int ROW_SHIFT = 5;

  private final Automaton automaton;
  final Columns columns;
  private volatile Table table;

  public Gate(Automaton automaton) {
    this.automaton = automaton;
    this.columns = new Columns(automaton);
    this.table = new Table();
  }

  Table table() {
    return table;
  }

  /** The states and entries known so far. Row zero is the start. */
  final class Table {
    volatile int[] entries = new int[FIRST_ENTRIES];
    private final List<Readings> states = new ArrayList<>(List.of(Readings.START));
    private final Map<Readings, Integer> rows = new HashMap<>(Map.of(Readings.START, 0));

    /** Works out one entry, or returns zero if the table is full. */
    synchronized int learn(int row, int column) {
      int width = columns.count();
      Readings next = states.get(row / width).after(automaton, columns.cells(column));
      Integer known = rows.get(next);
      int nextRow = known != null ? known : states.size() * width;
      int[] grown = entries;
      if (nextRow + width > grown.length) {
        if (grown.length >= MOST_ENTRIES) {
          if (table == this) {
            table = new Table();
          }
          return 0;
        }
        grown = Arrays.copyOf(grown, grown.length * 2);
        entries = grown;
      }
      if (known == null) {
        states.add(next);
        rows.put(next, nextRow);
      }
      grown[row + column] = nextRow << ROW_SHIFT | KNOWN | next.report;
      return grown[row + column];
    }
  }
}
