package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;
import org.jspecify.annotations.Nullable;

/**
 * Finds a list's terms in a text: sketch the text once, let each list's sieve pick the few cells
 * where a term could start, and walk its automaton from those. Reusable; not thread-safe.
 */
public final class Matcher {
  private final FoldedText text;
  private final Sketch sketch = new Sketch();
  private final Walker walker;
  private @Nullable Fuzzy fuzzy;
  private int[] candidates = new int[0];

  public Matcher(FoldedText text) {
    this.text = text;
    this.walker = new Walker(text);
  }

  /** Must follow each change of the text. */
  public void prepare(Spelling spelling) {
    sketch.draw(text, spelling);
    walker.referee().reset();
    if (candidates.length < sketch.starts.length) {
      candidates = new int[sketch.starts.length];
    }
  }

  public void find(Search search) {
    Automaton automaton = search.automaton();
    walker.begin(search);
    if (!automaton.anchored.isEmpty) {
      findAnchored(automaton.anchored, search.spelling());
    }
    if (!automaton.floating.isEmpty) {
      findFloating(automaton.floating);
    }
    if (search.spelling().options.fuzzy() > 0) {
      if (fuzzy == null) {
        fuzzy = new Fuzzy(text);
      }
      fuzzy.find(search);
    }
  }

  private void findAnchored(Sieve sieve, Spelling spelling) {
    long[] windows = sketch.windows;
    int[] starts = sketch.starts;
    int[] found = candidates;
    int count = 0;
    // Collecting first keeps the unpredictable branch out of the loop.
    for (int i = sketch.startCount - 1; i >= 0; i--) {
      int at = starts[i];
      found[count] = at;
      count += sieve.head(windows[at]);
    }
    for (int i = 0; i < count; i++) {
      int at = found[i];
      if (sieve.passes(windows[at]) && mayStart(at) && Words.startsAt(text, at, spelling)) {
        walker.walk(Automaton.ANCHORED, at);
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
        count += Cell.isWord(cells[at]) ? sieve.head(windows[at]) : 1;
      }
    } else {
      for (int at = 0; at < length; at++) {
        found[count] = at;
        count += sieve.head(windows[at]);
      }
    }
    for (int i = 0; i < count; i++) {
      int at = found[i];
      boolean punctuation = sieve.startsWithPunctuation && !Cell.isWord(cells[at]);
      if ((punctuation || sieve.passes(windows[at])) && mayStart(at)) {
        walker.walk(Automaton.FLOATING, at);
      }
    }
  }

  private boolean mayStart(int at) {
    int cell = text.cell(at);
    // A picture is a term by itself, however many there are in a row.
    boolean picture = !Cell.isWord(cell) && Cell.symbol(cell) > 0x2100;
    return !Cell.isTail(cell) && (picture || !Words.isDeepInRun(text, at));
  }
}
