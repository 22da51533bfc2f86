package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;
import java.util.List;

/**
 * What it means to find a term, said slowly: try each term at each cell, in every reading. There is
 * no trie, sketch, sieve, gate or shortcut here. It shares the judgement of a finished reading (the
 * {@link Referee}) and the tables of forms with the real matcher, which tables of cases pin down.
 */
final class ReferenceMatcher {
  private final FoldedText text;
  private final Search search;
  private final Spelling spelling;
  private final Gaps gaps = new Gaps();
  private final Referee referee;
  private int[] term = {};
  private int entry;
  private int start;

  /** The signs that the reading has taken as letters, and as separators. None may be both. */
  private record Signs(long letters, long separators) {}

  ReferenceMatcher(FoldedText text, Search search) {
    this.text = text;
    this.search = search;
    this.spelling = search.spelling();
    this.referee = new Referee(text, gaps);
  }

  void find(List<Term> terms) {
    for (Term each : terms) {
      term = each.symbols;
      entry = entryOf(each);
      for (start = 0; start < text.length(); start++) {
        if (Words.mayStart(text, start)
            && (each.floats() || Words.startsAt(text, start, spelling))) {
          spell(0, start, 0, new Signs(0, 0));
        }
      }
    }
  }

  private int entryOf(Term wanted) {
    Automaton automaton = search.automaton();
    int node = wanted.floats() ? Automaton.FLOATING : Automaton.ANCHORED;
    for (int symbol : wanted.symbols) {
      node = automaton.child(node, symbol);
    }
    int found = automaton.firstEntry(node);
    while (automaton.rule(found) != wanted.rule) {
      found = automaton.nextEntry(found);
    }
    return found;
  }

  /** The text at {@code at} spells the term's symbol at {@code index}. */
  private void spell(int index, int at, int used, Signs signs) {
    int cell = text.cell(at);
    int symbol = Cell.symbol(cell);
    if (Cell.isSpace(cell) || term[index] == Term.GAP) {
      return;
    }
    if (symbol == term[index]) {
      repeat(index + 1, at + 1, used, signs, Cell.isLetter(cell));
    }
    Signs now = signs;
    if (!Cell.isWord(cell)) {
      if ((signs.separators() & Walker.bit(symbol)) != 0 || spelling.isTrailing(text, at)) {
        return;
      }
      now = new Signs(signs.letters() | Walker.bit(symbol), signs.separators());
    }
    for (Form form : spelling.forms(symbol)) {
      if (form.isAt(text, at) && continuesTerm(form, index)) {
        boolean stretches = form.written.length == 1 || form.rule != null;
        repeat(
            index + form.letters.length,
            at + form.written.length,
            used | form.used,
            now,
            stretches);
      }
    }
    if (at > start && Sounds.isLetter(term[index]) && spelling.allows(Used.SELF_CENSORING)) {
      if (Cell.isOneOf(cell, Spelling.STARS)) {
        goOn(index + 1, at + 1, used | Used.SELF_CENSORING, now);
        if (text.cell(at + 1) == cell && Cell.isLetter(text.cell(at + 2))) {
          goOn(index + 1, at + 2, used | Used.SELF_CENSORING, now);
        }
      } else if (Cell.isOneOf(cell, Spelling.BLANKS)
          && ((used & Used.SELF_CENSORING) != 0 || Words.arePlainLetters(text, start, at))) {
        goOn(index + 1, at + 1, used | Used.SELF_CENSORING | Used.BLANKED, now);
      }
    }
  }

  private boolean continuesTerm(Form form, int index) {
    for (int i = 0; i < form.letters.length; i++) {
      if (index + i >= term.length || term[index + i] != form.letters[i]) {
        return false;
      }
    }
    return true;
  }

  /** A letter may be followed by a run of the same cell, and then by leet for the same letter. */
  private void repeat(int index, int at, int used, Signs signs, boolean stretches) {
    goOn(index, at, used, signs);
    if (!stretches || !spelling.allows(Used.STRETCH)) {
      return;
    }
    int end = at;
    int stretch = Words.stretchAt(text, at);
    if (stretch != 0) {
      while (text.symbol(end) == text.symbol(at) && !Cell.isTail(text.cell(end))) {
        end++;
      }
      goOn(index, end, used | stretch, signs);
    }
    int letter = term[index - 1];
    int mixed = end;
    int leet = 0;
    while (mixed - end < Walker.LONGEST_MIXED_STRETCH
        && (spelling.leetFor(letter, text, mixed) != 0
            || (text.symbol(mixed) == letter && !Cell.isLetter(text.cell(mixed - 1))))) {
      leet |= spelling.leetFor(letter, text, mixed++);
    }
    if (mixed > end) {
      goOn(index, mixed, used | Used.STRETCH | leet, signs);
    }
  }

  /** The term is finished, or goes on: at once, after noise, or after separators. */
  private void goOn(int index, int at, int used, Signs signs) {
    if (index == term.length) {
      referee.judge(search, entry, start, at, used);
      return;
    }
    spell(index, at, used, signs);
    if (term[index] == Term.GAP && spelling.allows(Used.SPLIT)) {
      spell(index + 1, at, used | Used.SPLIT | Used.JOINED, signs);
    }
    for (int end = at + 1;
        end <= at + Walker.LONGEST_NOISE && Cell.isDigit(text.cell(end - 1));
        end++) {
      if (Cell.isLetter(text.cell(at - 1))
          && Cell.isLetter(text.cell(end))
          && (used & Used.NOISE) == 0
          && spelling.allows(Used.NOISE)) {
        spell(index, end, used | Used.NOISE, signs);
      }
    }
    long separators = signs.separators();
    for (int end = at + 1; end < text.length() && end - at <= Splits.LONGEST_GAP; end++) {
      int skipped = text.cell(end - 1);
      separators |= Cell.isSpace(skipped) ? 0 : Walker.bit(Cell.symbol(skipped));
      if (!spelling.isSeparator(skipped) || (separators & signs.letters()) != 0) {
        return;
      }
      boolean contraction = end == at + 1 && Words.isContraction(text, at, spelling);
      if (text.symbol(end) != Cell.symbol(skipped) && !contraction) {
        cross(index, at, end, used, new Signs(signs.letters(), separators));
      }
    }
  }

  private void cross(int index, int from, int to, int used, Signs signs) {
    gaps.push(from, to, true);
    spell(index, to, used, signs);
    if ((used & Used.ECHOED) == 0
        && Cell.isLetter(text.cell(to))
        && text.symbol(to) == text.symbol(from - 1)
        && !Cell.isWord(text.cell(to + 1))
        && spelling.allows(Used.STRETCH)) {
      goOn(index, to + 1, used | Used.STRETCH | Used.ECHOED, signs);
    }
    gaps.pop();
    if (term[index] == Term.GAP) {
      nextWord(index + 1, from, to, used, signs, spelling.options.stopWordLimit());
    }
  }

  private void nextWord(int index, int from, int at, int used, Signs signs, int stopWordsLeft) {
    gaps.push(from, at, false);
    spell(index, at, used, signs);
    gaps.pop();
    int wordEnd = Words.lettersEnd(text, at, Walker.LONGEST_STOP_WORD);
    int next = wordEnd;
    while (next < text.length() && spelling.isSeparator(text.cell(next))) {
      next++;
    }
    if (stopWordsLeft > 0 && next > wordEnd && spelling.stopWords.contains(text, at, wordEnd)) {
      nextWord(index, from, next, used | Used.PADDED, signs, stopWordsLeft - 1);
    }
  }
}
