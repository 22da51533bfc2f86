package dev.weir.filter.internal.match;

import static dev.weir.filter.internal.match.Automaton.NONE;

import dev.weir.filter.internal.text.Cell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * All the readings that are under way at one point of a text, followed at once and generously: what
 * the {@link Walker} would accept is always among them. A {@link Gate} remembers these sets as the
 * states of a deterministic automaton. Immutable.
 */
final class Readings {
  // What a step reports. A reading is "anchored" or "floating" by the root that it left.
  static final int ANCHORED_ENDS = 1;
  static final int FLOATING_ENDS = 2;
  static final int ANCHORED_ALL_NEW = 4;
  static final int FLOATING_ALL_NEW = 8;

  static final Readings START = new Readings(new long[0], true, 0);

  // A reading is a node, these two flags, and the form that it is part of the way through, if any.
  private static final long FLOATS = 1L << 32;
  private static final long MID_WORD = 1L << 33;
  private static final int FORM_SHIFT = 40;
  private static final int READ_SHIFT = 56;
  private static final List<Form> FORMS = Form.BUILT_IN;

  private final long[] readings;
  private final boolean atBoundary;

  /** What the step that made this set reported. No part of its identity. */
  final int report;

  private Readings(long[] readings, boolean atBoundary, int report) {
    this.readings = readings;
    this.atBoundary = atBoundary;
    this.report = report;
  }

  /** Returns whether a symbol begins or continues a form. */
  static boolean isInForm(int symbol) {
    for (Form form : FORMS) {
      for (int written : form.written) {
        if (written == symbol) {
          return true;
        }
      }
    }
    return false;
  }

  /** Reads any one of {@code cells}, which are all letters or all not, and all spaced or not. */
  Readings after(Automaton automaton, int[] cells) {
    Step step = new Step(automaton, !atBoundary);
    boolean boundary = !Cell.isLetter(cells[0]) || Cell.isUnspaced(cells[0]);
    for (long reading : readings) {
      if ((boundary || atBoundary)
          && reading >>> READ_SHIFT == 0
          && automaton.firstEntry((int) reading) != NONE) {
        step.end(reading);
      }
      for (int cell : cells) {
        step.read(reading, cell);
      }
    }
    int report = ANCHORED_ALL_NEW | FLOATING_ALL_NEW;
    for (long survivor : step.next) {
      report &= (survivor & FLOATS) != 0 ? ~FLOATING_ALL_NEW : ~ANCHORED_ALL_NEW;
    }
    boolean starts = atBoundary || Cell.isUnspaced(cells[0]);
    for (int cell : cells) {
      if (starts) {
        step.spell(Automaton.ANCHORED, cell);
      }
      step.spell(Automaton.FLOATING | FLOATS | (starts || boundary ? 0 : MID_WORD), cell);
    }
    // Once readings of a root have ended, every start so far is walked, so none need be followed.
    long[] next =
        step.next.stream()
            .mapToLong(Long::longValue)
            .filter(reading -> (step.ends & endOf(reading)) == 0)
            .sorted()
            .distinct()
            .toArray();
    return new Readings(next, boundary, report | step.ends);
  }

  private static int endOf(long reading) {
    return (reading & FLOATS) != 0 ? FLOATING_ENDS : ANCHORED_ENDS;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Readings that
        && atBoundary == that.atBoundary
        && Arrays.equals(readings, that.readings);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(readings) * 2 + (atBoundary ? 1 : 0);
  }

  private static final class Step {
    final Automaton automaton;
    final boolean afterLetter;
    final List<Long> next = new ArrayList<>();
    int ends;

    Step(Automaton automaton, boolean afterLetter) {
      this.automaton = automaton;
      this.afterLetter = afterLetter;
    }

    void end(long reading) {
      ends |= endOf(reading);
    }

    void read(long reading, int cell) {
      int symbol = Cell.symbol(cell);
      int read = (int) (reading >>> READ_SHIFT);
      if (read > 0) {
        int index = (int) (reading >>> FORM_SHIFT) & 0xFFFF;
        if (FORMS.get(index).written[read] == symbol) {
          readForm(reading & ((1L << FORM_SHIFT) - 1), index, read + 1);
        }
        return;
      }
      spell(reading, cell);
      boolean midWord = (reading & MID_WORD) != 0;
      // Any letter may follow a star. That is too many readings, so the walker takes over.
      if (Cell.isOneOf(cell, Spelling.STARS)
          || (afterLetter && !midWord && Cell.isOneOf(cell, Spelling.BLANKS))) {
        end(reading);
      }
      boolean skips = !Cell.isLetter(cell) && (!midWord || Cell.isDigit(cell));
      if (skips) {
        next.add(reading);
      }
      if (repeats(automaton.symbol((int) reading), symbol)) {
        reach(reading, (int) reading);
      }
    }

    /** Reads the cell as the next symbol of a term. */
    void spell(long reading, int cell) {
      int symbol = Cell.symbol(cell);
      if (!Cell.isSpace(cell)) {
        reach(reading, automaton.child((int) reading, symbol));
      }
      for (int index = 0; index < FORMS.size(); index++) {
        if (FORMS.get(index).written[0] == symbol) {
          readForm(reading, index, 1);
        }
      }
    }

    private void readForm(long reading, int index, int read) {
      Form form = FORMS.get(index);
      int node = (int) reading;
      for (int i = 0; i < form.letters.length && node != NONE; i++) {
        node = automaton.child(node, form.letters[i]);
      }
      if (read == form.written.length) {
        reach(reading, node);
      } else if (node != NONE) {
        next.add(reading | (long) index << FORM_SHIFT | (long) read << READ_SHIFT);
      }
    }

    private void reach(long reading, int node) {
      if (node == NONE) {
        return;
      }
      long flags = reading & (FLOATS | MID_WORD);
      next.add(flags | node);
      if (automaton.hasGap(node)) {
        // The next word of a phrase may follow, however the first began.
        next.add((flags & FLOATS) | node);
        next.add((flags & FLOATS) | automaton.child(node, Term.GAP));
      }
      for (int entry = automaton.firstEntry(node);
          entry != NONE;
          entry = automaton.nextEntry(entry)) {
        if ((automaton.flags(entry) & (Term.WILD_END | Term.FREE_END)) != 0) {
          end(reading);
        }
      }
    }

    private static boolean repeats(int letter, int symbol) {
      for (Form form : FORMS) {
        if (form.written.length == 1 && form.written[0] == symbol && form.letters[0] == letter) {
          return true;
        }
      }
      return symbol == letter;
    }
  }
}
