package dev.weir.filter.internal.match;

import static dev.weir.filter.internal.match.Automaton.ANCHORED;
import static dev.weir.filter.internal.match.Automaton.FLOATING;
import static dev.weir.filter.internal.match.Automaton.NONE;

import dev.weir.filter.internal.text.Cell;
import java.util.Arrays;
import java.util.List;

/**
 * All the readings that are under way at one point of a text, followed at once and generously: what
 * the {@link Walker} would accept is always among them. These sets are the states of a {@link
 * Gate}. Immutable.
 */
final class Readings {
  static final Readings BETWEEN_WORDS = new Readings(new long[0], true);
  static final Readings IN_WORD = new Readings(new long[0], false);

  // A reading is a node, these flags, and the form that it is part of the way through, if any.
  private static final long FLOATS = 1L << 32;
  private static final long MID_WORD = 1L << 33;
  private static final int FORM_SHIFT = 40;
  private static final int READ_SHIFT = 56;

  /** Punctuation that blanks a letter if the word goes on. It stands at a root, for any node. */
  private static final long BLANK = 1L << 34;

  /** The reading has taken something other than the letters of one word. */
  private static final long OLD = 1L << 35;

  private static final List<Form> FORMS = Form.BUILT_IN;
  private static final int NOTHING = 1 << Gate.HANDOVER_BITS;

  private final long[] readings;
  private final boolean atBoundary;

  private Readings(long[] readings, boolean atBoundary) {
    this.readings = readings;
    this.atBoundary = atBoundary;
  }

  /** An automaton, and how many symbols lead to each of its nodes, gaps aside. */
  static final class Terms {
    private final Automaton automaton;
    private final int[] depths;

    Terms(Automaton automaton) {
      this.automaton = automaton;
      depths = new int[automaton.nodeCount()];
      for (int node = 0; node < depths.length; node++) {
        for (int i = 0; i < automaton.childCount(node); i++) {
          int child = automaton.firstChild(node) + i;
          depths[child] = depths[node] + (automaton.symbol(child) == Term.GAP ? 0 : 1);
        }
      }
    }

    /** Returns the fewest cells that a reading can have taken. */
    private int length(long reading) {
      int begun = (reading & BLANK) != 0 ? 2 : (int) (reading >>> READ_SHIFT);
      return Math.min(depths[(int) reading] + begun, NOTHING - 2);
    }
  }

  /** Reads any one of {@code cells}, which are all letters or all not, and all spaced or not. */
  Step read(Terms terms, int[] cells) {
    boolean boundary = !Cell.isLetter(cells[0]) || Cell.isUnspaced(cells[0]);
    Step step = new Step(terms, !atBoundary, boundary);
    for (long reading : readings) {
      if ((reading & BLANK) != 0) {
        if (!Cell.isSpace(cells[0])) {
          step.handOver(reading, 1);
        }
      } else if ((boundary || atBoundary)
          && reading >>> READ_SHIFT == 0
          && terms.automaton.firstEntry((int) reading) != NONE) {
        step.handOver(reading, 1);
      } else {
        for (int cell : cells) {
          step.read(reading, cell);
        }
      }
    }
    step.survivors = step.count;
    boolean starts = atBoundary || Cell.isUnspaced(cells[0]);
    for (int cell : cells) {
      if (starts) {
        step.spell(ANCHORED, cell);
      }
      step.spell(FLOATING | FLOATS | (starts || boundary ? 0 : MID_WORD), cell);
    }
    return step;
  }

  private static int root(long reading) {
    return (reading & FLOATS) != 0 ? FLOATING : ANCHORED;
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

  /** What one cell does to a set of readings. */
  static final class Step {
    private final Terms terms;
    private final Automaton automaton;
    private final boolean afterLetter;
    private final boolean boundary;
    private final int[] handed = {NOTHING, NOTHING};
    private long[] found = new long[8];
    private int count;

    /** How many of the first readings began before this cell. */
    private int survivors;

    private Step(Terms terms, boolean afterLetter, boolean boundary) {
      this.terms = terms;
      this.automaton = terms.automaton;
      this.afterLetter = afterLetter;
      this.boundary = boundary;
    }

    /**
     * Returns zero, or a length: the walker takes over every reading from {@code root} that has
     * taken at least that many cells, this one included.
     */
    int handed(int root) {
      return handed[root] % NOTHING;
    }

    /** See {@link Gate#YOUNG}. */
    boolean isYoung() {
      for (int i = 0; i < survivors; i++) {
        if ((found[i] & OLD) != 0 && isFollowed(found[i])) {
          return false;
        }
      }
      return true;
    }

    Readings next() {
      long[] next = new long[count];
      int kept = 0;
      long[] sorted = Arrays.copyOf(found, count);
      Arrays.sort(sorted);
      for (long reading : sorted) {
        if (isFollowed(reading) && (kept == 0 || next[kept - 1] != reading)) {
          next[kept++] = reading;
        }
      }
      return new Readings(Arrays.copyOf(next, kept), boundary);
    }

    void handOverLongest() {
      long[] next = next().readings;
      long longest = next[0];
      for (long reading : next) {
        longest = terms.length(reading) > terms.length(longest) ? reading : longest;
      }
      handOver(longest, 0);
    }

    private boolean isFollowed(long reading) {
      return terms.length(reading) < handed[root(reading)];
    }

    private void handOver(long reading, int cellsSince) {
      handed[root(reading)] = Math.min(handed[root(reading)], terms.length(reading) + cellsSince);
    }

    private void add(long reading) {
      if (count == found.length) {
        found = Arrays.copyOf(found, count * 2);
      }
      found[count++] = boundary ? reading | OLD : reading;
    }

    private void read(long reading, int cell) {
      int symbol = Cell.symbol(cell);
      int read = (int) (reading >>> READ_SHIFT);
      if (read > 0) {
        int index = (int) (reading >>> FORM_SHIFT) & 0xFFFF;
        if (FORMS.get(index).written[read] == symbol) {
          readForm(reading & ((1L << FORM_SHIFT) - 1), index, read + 1);
        }
        return;
      }
      // Any letter may follow a star. That is too many readings, so the walker takes over.
      if (Cell.isOneOf(cell, Spelling.STARS)) {
        handOver(reading, 1);
        return;
      }
      spell(reading, cell);
      boolean midWord = (reading & MID_WORD) != 0;
      if (afterLetter && !midWord && Cell.isOneOf(cell, Spelling.BLANKS)) {
        add(root(reading) | (reading & FLOATS) | BLANK);
      }
      if (!Cell.isLetter(cell) && (!midWord || Cell.isDigit(cell))) {
        add(reading);
      }
      if (repeats(automaton.symbol((int) reading), symbol)) {
        reach(reading, (int) reading);
      }
    }

    /** Reads the cell as the next symbol of a term. */
    private void spell(long reading, int cell) {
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
        add(reading | (long) index << FORM_SHIFT | (long) read << READ_SHIFT);
      }
    }

    private void reach(long reading, int node) {
      if (node == NONE) {
        return;
      }
      long reached = (reading & (FLOATS | MID_WORD | OLD)) | node;
      add(reached);
      if (automaton.hasGap(node)) {
        // The next word of a phrase may follow, however the first began.
        add(reached & ~MID_WORD);
        add((reading & (FLOATS | OLD)) | automaton.child(node, Term.GAP));
      }
      if (automaton.endsOpenly(node)) {
        handOver(reached, 0);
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
