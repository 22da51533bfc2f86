package dev.weir.filter.internal.match;

import static dev.weir.filter.internal.match.Automaton.NONE;

import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;

/**
 * Walks an automaton from one cell, following every reading of the text that some term allows. The
 * trie prunes the readings, so a disguise costs nothing until it is met. Reusable; not thread-safe.
 */
final class Walker {
  /** The most steps from one start. Only stars against a huge list come near it. */
  static final int MOST_STEPS = 20_000;

  /** The most leet that may prolong one letter, as in "a$5s". */
  static final int LONGEST_MIXED_STRETCH = 6;

  static final int LONGEST_NOISE = 2;
  static final int LONGEST_STOP_WORD = 12;
  private static final int NO_LETTER = -1;
  private static final int ONE_SPACE = ' ' | Cell.SPACE;

  private final FoldedText text;
  private final Gaps gaps = new Gaps();
  private final Referee referee;

  @SuppressWarnings("NullAway.Init") // Set by begin, before every walk.
  private Search search;

  @SuppressWarnings("NullAway.Init")
  private Automaton automaton;

  @SuppressWarnings("NullAway.Init")
  private Spelling spelling;

  private int[] cells = {};
  private int start;
  private int steps;

  /** A reading that starts inside a word crosses no separator, except between words of a phrase. */
  private boolean midWord;

  // Within one reading a punctuation mark is a letter or a separator, never both. Otherwise the
  // readings of "a$!$!$!" would grow exponentially. Each mark has one bit.
  private long readAsLetters;
  private long skipped;

  Walker(FoldedText text) {
    this.text = text;
    this.referee = new Referee(text, gaps);
  }

  Automaton automaton() {
    return automaton;
  }

  Spelling spelling() {
    return spelling;
  }

  Referee referee() {
    return referee;
  }

  @SuppressWarnings("ReferenceEquality")
  void begin(Search search) {
    // These seldom change, and under G1 storing a reference in an old object costs a fence.
    if (this.search != search
        || automaton != search.automaton()
        || spelling != search.spelling()
        || cells != text.cells()) {
      this.search = search;
      automaton = search.automaton();
      spelling = search.spelling();
      cells = text.cells();
    }
  }

  void walk(int root, int from) {
    start = from;
    steps = 0;
    midWord = root == Automaton.FLOATING && from > 0 && Words.isInsideWord(cells, from);
    read(root, from, 0);
  }

  /** Returns whether the cell at {@code at} can be read as any symbol that leaves {@code node}. */
  boolean mayLeave(int node, int at) {
    int symbol = Cell.symbol(cells[at]);
    return spelling.hasFormFor(symbol, automaton.edges(node))
        || automaton.child(node, symbol) != NONE;
  }

  /** Reads the cell at {@code from} as the term's next symbol, in every way that it can be. */
  private void read(int parent, int from, int used) {
    if (++steps > MOST_STEPS) {
      return;
    }
    int node = parent;
    // Plain letters in the middle of a word have only one way on, so they need no recursion.
    for (int at = from; !Cell.isSpace(cells[at]); at++) {
      int cell = cells[at];
      int symbol = Cell.symbol(cell);
      if (!Cell.isWord(cell)) {
        readSign(node, at, used);
      } else if (spelling.hasFormFor(symbol, automaton.edges(node))) {
        readForms(node, at, used);
      }
      node = automaton.child(node, symbol);
      if (node == NONE) {
        return;
      }
      int next = cells[at + 1];
      if ((next & (Cell.LETTER | Cell.UNSPACED)) != Cell.LETTER
          || Cell.isUnspaced(cell)
          || Cell.symbol(next) == symbol
          || automaton.endsOpenly(node)
          || (automaton.hasGap(node) && mayRunOn(node, at + 1))) {
        stretch(node, at + 1, used, Cell.isLetter(cell) ? symbol : NO_LETTER);
        return;
      }
    }
  }

  /** Returns whether the next word of a phrase may start at a letter. */
  private boolean mayRunOn(int node, int at) {
    return mayLeave(automaton.child(node, Term.GAP), at);
  }

  private void readSign(int node, int at, int used) {
    long bit = bit(Cell.symbol(cells[at]));
    if ((skipped & bit) == 0 && !spelling.isTrailing(text, at)) {
      long before = readAsLetters;
      readAsLetters |= bit;
      readForms(node, at, used);
      if (at > start && spelling.allows(Used.SELF_CENSORING)) {
        readAnyLetter(node, at, used);
      }
      readAsLetters = before;
    }
  }

  private void readForms(int node, int at, int used) {
    for (Form form : spelling.forms(Cell.symbol(cells[at]))) {
      if (form.written.length == 1 || form.written[1] == Cell.symbol(cells[at + 1])) {
        readForm(node, at, used, form);
      }
    }
  }

  private void readForm(int node, int at, int used, Form form) {
    int child = follow(node, form.letters, false);
    int capital = spelling.alphabet.isCaseSensitive() ? follow(node, form.letters, true) : NONE;
    if ((child == NONE && capital == NONE)
        || !form.isAt(text, at)
        || (form.rule != null && !search.applies(form.rule))) {
      return;
    }
    // The end of a built-in form of several cells is not stretched: "phh" is no f.
    int letter =
        form.written.length > 1 && form.rule == null
            ? NO_LETTER
            : form.letters[form.letters.length - 1];
    if (child != NONE) {
      stretch(child, at + form.written.length, used | form.used, letter);
    }
    if (capital != NONE && capital != child && !Cell.isLetter(cells[at])) {
      stretch(capital, at + form.written.length, used | form.used, letter);
    }
  }

  private int follow(int from, int[] letters, boolean capitals) {
    int node = from;
    for (int i = 0; i < letters.length && node != NONE; i++) {
      node = automaton.child(node, capitals ? Character.toUpperCase(letters[i]) : letters[i]);
    }
    return node;
  }

  private void readAnyLetter(int node, int at, int used) {
    boolean star = Cell.isOneOf(cells[at], Spelling.STARS);
    if (!star && !(Cell.isOneOf(cells[at], Spelling.BLANKS) && mayBlank(at, used))) {
      return;
    }
    int now = used | Used.SELF_CENSORING | (star ? 0 : Used.BLANKED);
    // People do not count their stars: one too many may stand before the next letter.
    boolean spare = star && cells[at + 1] == cells[at] && Cell.isLetter(cells[at + 2]);
    int first = automaton.firstChild(node);
    for (int child = first, end = first + automaton.childCount(node); child < end; child++) {
      if (Sounds.isLetter(automaton.symbol(child))) {
        afterAnyLetter(child, at + 1, now);
        if (spare) {
          afterAnyLetter(child, at + 2, now);
        }
      }
    }
  }

  /** Ordinary punctuation blanks letters only straight after a word's first plain letters. */
  private boolean mayBlank(int at, int used) {
    return gaps.count == 0
        && ((used & Used.SELF_CENSORING) != 0 || Words.arePlainLetters(text, start, at));
  }

  /** Most letters that a star could be lead nowhere, which is quick to see. */
  private void afterAnyLetter(int node, int at, int used) {
    int next = cells[at];
    if (!automaton.isMidWord(node)
        || (Cell.isLetter(next) ? mayLeave(node, at) : !Cell.isSpace(next))) {
      onward(node, at, used);
    }
  }

  /** Goes on from just after a letter, and from after its repeats. */
  private void stretch(int node, int at, int used, int letter) {
    onward(node, at, used);
    int cell = cells[at];
    if (letter == NO_LETTER
        || Cell.isSpace(cell)
        || (Cell.isLetter(cell)
            && Cell.symbol(cell) != letter
            && Cell.symbol(cell) != Cell.symbol(cells[at - 1]))
        || !spelling.allows(Used.STRETCH)) {
      return;
    }
    int end = at;
    int repeat = Words.stretchAt(text, at);
    if (repeat != 0) {
      while (Cell.symbol(cells[end]) == Cell.symbol(cell) && !Cell.isTail(cells[end])) {
        end++;
      }
      onward(node, end, used | repeat);
    }
    int mixed = end;
    int leet = 0;
    while (mixed - end < LONGEST_MIXED_STRETCH) {
      int form = spelling.leetFor(letter, text, mixed);
      boolean afterLeet = !Cell.isLetter(cells[mixed - 1]);
      if (form == 0 && !(Cell.symbol(cells[mixed]) == letter && afterLeet)) {
        break;
      }
      leet |= form;
      mixed++;
    }
    if (mixed > end) {
      onward(node, mixed, used | Used.STRETCH | leet);
    }
  }

  /** Reports the terms that end here, then tries each way to reach the next symbol. */
  private void onward(int node, int at, int used) {
    for (int entry = automaton.firstEntry(node);
        entry != NONE;
        entry = automaton.nextEntry(entry)) {
      referee.judge(search, entry, start, at, used);
    }
    proceed(node, at, used);
  }

  private void proceed(int node, int at, int used) {
    if (at >= text.length() || automaton.childCount(node) == 0) {
      return;
    }
    int cell = cells[at];
    if (cell == ONE_SPACE && Cell.isLetter(cells[at + 1]) && isDeadEnd(node, at + 1)) {
      return;
    }
    readNext(node, at, used);
    if (Cell.isDigit(cell)) {
      skipNoise(node, at, used);
    } else if (!Cell.isLetter(cell)
        && gaps.count < Gaps.MOST
        && (!midWord || automaton.hasGap(node))) {
      cross(node, at, used);
    }
  }

  /** The usual end of a walk, found quickly: the next word does not go on with any term. */
  private boolean isDeadEnd(int node, int at) {
    return !(automaton.hasGap(node) && (automaton.hasLoosePhrase || mayRunOn(node, at)))
        && !mayLeave(node, at)
        && Cell.symbol(cells[at]) != Cell.symbol(cells[at - 2]);
  }

  /** Reads on in this word of the term, or straight into its next word. */
  private void readNext(int node, int at, int used) {
    read(node, at, used);
    if (automaton.hasGap(node) && spelling.allows(Used.SPLIT)) {
      read(automaton.child(node, Term.GAP), at, used | Used.SPLIT | Used.JOINED);
    }
  }

  private void skipNoise(int node, int at, int used) {
    int end = at;
    while (end - at < LONGEST_NOISE && Cell.isDigit(cells[end])) {
      end++;
    }
    if ((used & Used.NOISE) == 0
        && Cell.isLetter(cells[at - 1])
        && Cell.isLetter(cells[end])
        && spelling.allows(Used.NOISE)) {
      read(node, end, used | Used.NOISE);
    }
  }

  /** Skips the separators at {@code at}: all of them, or up to one that may be a letter. */
  private void cross(int node, int at, int used) {
    long before = skipped;
    int limit = Math.min(text.length() - 1, at + Splits.LONGEST_GAP);
    for (int end = at; end < limit && spelling.isSeparator(cells[end]); ) {
      int symbol = Cell.symbol(cells[end]);
      if (!Cell.isSpace(cells[end])) {
        if ((readAsLetters & bit(symbol)) != 0) {
          break;
        }
        skipped |= bit(symbol);
      }
      end++;
      if (!Cell.isSpace(cells[end]) && Cell.symbol(cells[end]) != symbol) {
        resume(node, at, end, used);
      }
    }
    skipped = before;
  }

  private void resume(int node, int from, int to, int used) {
    if (to == from + 1 && Words.isContraction(text, from, spelling)) {
      return;
    }
    gaps.push(from, to, true);
    read(node, to, used);
    if ((used & Used.ECHOED) == 0
        && Cell.isLetter(cells[to])
        && Cell.symbol(cells[to]) == Cell.symbol(cells[from - 1])
        && !Cell.isWord(cells[to + 1])
        && spelling.allows(Used.STRETCH)) {
      proceed(node, to + 1, used | Used.STRETCH | Used.ECHOED);
    }
    gaps.pop();
    if (automaton.hasGap(node)) {
      nextWord(automaton.child(node, Term.GAP), from, to, used);
    }
  }

  private void nextWord(int node, int from, int to, int used) {
    int at = to;
    for (int stopWords = 0; ; stopWords++) {
      gaps.push(from, at, false);
      read(node, at, stopWords == 0 ? used : used | Used.PADDED);
      gaps.pop();
      if (stopWords == spelling.options.stopWordLimit() || !automaton.hasLoosePhrase) {
        return;
      }
      int end = Words.lettersEnd(text, at, LONGEST_STOP_WORD);
      if (!spelling.stopWords.contains(text, at, end)) {
        return;
      }
      at = end;
      while (at < text.length()
          && at - end < Splits.LONGEST_GAP
          && spelling.isSeparator(cells[at])) {
        at++;
      }
      if (at == end) {
        return;
      }
    }
  }

  static long bit(int symbol) {
    return 1L << (symbol == '|' ? 1 : symbol < 128 ? symbol : 2);
  }
}
