package dev.weir.filter.internal.match;

import static dev.weir.filter.internal.match.Automaton.ANCHORED;
import static dev.weir.filter.internal.match.Automaton.FLOATING;

import dev.weir.filter.internal.text.FoldedText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Works out a {@link Gate}. The whole automaton would be far too large, so this keeps the states
 * that a sample of text visits most. A step towards any other hands readings to the walker until
 * what is left is a state that was kept, which costs time and loses nothing.
 */
final class GateBuilder {
  private final Readings.Terms terms;
  private final Columns columns;
  private final Map<Readings, Visited> visited = new LinkedHashMap<>();

  private static final class Visited {
    final Readings state;
    final @Nullable Visited[] next;
    int visits;

    Visited(Readings state, int columns) {
      this.state = state;
      this.next = new Visited[columns];
    }
  }

  GateBuilder(Automaton automaton, int mostStates) {
    this.terms = new Readings.Terms(automaton);
    this.columns = new Columns(automaton, mostStates);
  }

  Gate build(FoldedText sample) {
    List<Readings> states = commonestStates(sample);
    Map<Readings, Integer> numbers = new HashMap<>();
    states.forEach(state -> numbers.put(state, numbers.size()));
    char[] entries = new char[columns.tableSize()];
    byte[] handovers = new byte[entries.length];
    for (int state = 0; state < states.size(); state++) {
      for (int column = 0; column < columns.count(); column++) {
        Readings.Step step = states.get(state).read(terms, columns.cells(column));
        Integer next = numbers.get(step.next());
        while (next == null) {
          step.handOverLongest();
          next = numbers.get(step.next());
        }
        int at = state * Gate.BLOCK + columns.placeOfColumn(column);
        handovers[at] =
            (byte) (step.handed(ANCHORED) | step.handed(FLOATING) << Gate.HANDOVER_BITS);
        int entry = next << Gate.STATE_SHIFT | (step.isYoung() ? Gate.YOUNG : 0);
        entries[at] = (char) (entry | (handovers[at] != 0 ? Gate.HANDS_OVER : 0));
      }
    }
    return new Gate(columns, entries, handovers);
  }

  /** The two states without readings come first, since every step can fall back on them. */
  private List<Readings> commonestStates(FoldedText sample) {
    Visited now = visited(Readings.BETWEEN_WORDS);
    visited(Readings.IN_WORD);
    for (int at = 0; at < sample.length(); at++) {
      int column = columns.of(sample.cell(at));
      Visited next = now.next[column];
      if (next == null) {
        next = visited(now.state.read(terms, columns.cells(column)).next());
        now.next[column] = next;
      }
      next.visits++;
      now = next;
    }
    List<Visited> all = new ArrayList<>(visited.values());
    all.subList(2, all.size()).sort(Comparator.comparingInt(state -> -state.visits));
    return all.stream().limit(columns.rows).map(state -> state.state).toList();
  }

  private Visited visited(Readings state) {
    return visited.computeIfAbsent(state, key -> new Visited(key, columns.count()));
  }
}
