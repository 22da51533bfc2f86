package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;
import org.jspecify.annotations.Nullable;

/**
 * Finds a list's terms in a text: the list's gate, or else its sieve, picks the few cells where a
 * term could start, and its automaton is walked from those. Reusable; not thread-safe.
 */
public final class Matcher {
  private final FoldedText text;
  private final Sketch sketch = new Sketch();
  private final Passage passage;
  private final Walker walker;
  private final Referee referee;
  private @Nullable Fuzzy fuzzy;

  /** For each cell, the last round (one call of find) in which a match from there settled it. */
  private long[] settled = new long[0];

  private long round;
  private boolean sketched;

  private int[] candidates = new int[0];

  public Matcher(FoldedText text) {
    this.text = text;
    this.passage = new Passage(text);
    this.walker = new Walker(text);
    this.referee = walker.referee();
  }

  /** Must follow each change of the text. */
  public void reset() {
    sketched = false;
    referee.reset();
    if (settled.length < text.cells().length) {
      settled = new long[text.cells().length];
      candidates = new int[settled.length];
    }
  }

  public void find(Search search) {
    round++;
    walker.begin(search);
    Gate gate = search.spelling().isBuiltIn ? search.gate() : null;
    if (gate != null) {
      passage.run(gate);
      walk(Automaton.ANCHORED, passage.anchored);
      walk(Automaton.FLOATING, passage.floating);
    } else {
      sift(search.automaton());
    }
    if (search.spelling().options.fuzzy() > 0) {
      if (fuzzy == null) {
        fuzzy = new Fuzzy(text);
      }
      fuzzy.find(search);
    }
  }

  private void walk(int root, Stretches stretches) {
    int[] cells = text.cells();
    for (int i = 0; i < stretches.count(); i++) {
      for (int at = stretches.from(i); at < stretches.to(i); at++) {
        // This only saves time: the walk would ask both again.
        boolean useless =
            root == Automaton.FLOATING
                ? settled[at] == round
                : at > 0 && Words.isInsideWord(cells, at);
        if (!useless && walker.mayLeave(root, at) && !isOnlyNumber(root, at)) {
          walk(root, at);
        }
      }
    }
  }

  /** The referee would refuse every reading of this digit as a letter. */
  private boolean isOnlyNumber(int root, int at) {
    int cell = text.cells()[at];
    return Cell.isDigit(cell)
        && Words.isNumber(text, at)
        && walker.automaton().child(root, Cell.symbol(cell)) == Automaton.NONE;
  }

  private void walk(int root, int at) {
    if (root == Automaton.FLOATING) {
      if (settled[at] != round && Words.mayStart(text, at)) {
        walker.walk(root, at);
      }
    } else if (Words.mayStart(text, at) && Words.startsAt(text, at, walker.spelling())) {
      referee.settled = -1;
      walker.walk(root, at);
      if (referee.settled == at) {
        settled[at] = round;
      }
    }
  }

  private void sift(Automaton automaton) {
    if (!sketched) {
      sketch.draw(text, walker.spelling().sounds);
      sketched = true;
    }
    if (!automaton.anchored.isEmpty) {
      findAnchored(automaton.anchored);
    }
    if (!automaton.floating.isEmpty) {
      findFloating(automaton.floating);
    }
  }

  private void findAnchored(Sieve sieve) {
    long[] windows = sketch.windows;
    int[] starts = sketch.starts;
    int[] found = candidates;
    int count = 0;
    // Collecting first keeps the unpredictable branch out of the loop.
    for (int i = 0; i < sketch.startCount; i++) {
      int at = starts[i];
      found[count] = at;
      count += sieve.mayStartWord(windows[at]);
    }
    for (int i = 0; i < count; i++) {
      int at = found[i];
      if (passes(Automaton.ANCHORED, sieve, at)) {
        walk(Automaton.ANCHORED, at);
      }
    }
  }

  private void findFloating(Sieve sieve) {
    long[] windows = sketch.windows;
    int[] cells = text.cells();
    int[] found = candidates;
    int length = text.length();
    int count = 0;
    if (sieve.startsWithPunctuation) {
      for (int at = 0; at < length; at++) {
        found[count] = at;
        count += Cell.isWord(cells[at]) ? sieve.mayStart(windows[at]) : 1;
      }
    } else {
      count = sieve.collect(windows, length, found);
    }
    for (int i = 0; i < count; i++) {
      int at = found[i];
      if (passes(Automaton.FLOATING, sieve, at)) {
        walk(Automaton.FLOATING, at);
      }
    }
  }

  private boolean passes(int root, Sieve sieve, int at) {
    int cell = text.cells()[at];
    return Cell.isLetter(cell) ? sieve.passes(sketch.windows[at]) : signPasses(root, sieve, at);
  }

  /**
   * A sketch cannot see past a digit or a sign, so this tries each letter that it may stand for.
   */
  private boolean signPasses(int root, Sieve sieve, int at) {
    int[] cells = text.cells();
    int symbol = Cell.symbol(cells[at]);
    if (walker.automaton().child(root, symbol) != Automaton.NONE) {
      return true;
    }
    int next = cells[at + 1];
    for (Form form : walker.spelling().forms(symbol)) {
      if (form.written.length > 1 || form.rule != null) {
        if (form.written.length == 1 || form.written[1] == Cell.symbol(next)) {
          return true;
        }
      } else if (at + 1 < text.length() && Cell.symbol(next) < 128) {
        long window = Sieve.prefixed(form.letters[0], !Cell.isLetter(next), sketch.windows[at + 1]);
        if (sieve.passes(window) && !Words.isNumber(text, at)) {
          return true;
        }
      } else {
        return true;
      }
    }
    return false;
  }
}
