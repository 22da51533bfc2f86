package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;
import java.util.Objects;

/**
 * Decides whether a reading that spells a term is a match: its boundaries hold, and its disguises
 * are more likely meant than chance. Reusable; not thread-safe.
 */
final class Referee {
  private static final int SHORTEST_DISGUISED = 3;
  private static final int SHORTEST_NOISY = 4;

  /** The disguises that random characters fall into. */
  private static final int BY_CHANCE =
      Used.LEET | Used.NOISE | Used.SELF_CENSORING | Used.PUNCTUATION | Used.SOUND_ALIKES;

  private final FoldedText text;
  private final Gaps gaps;
  private final Splits splits;
  private final Codes codes;

  // The word, and the run of spaced letters, last widened to. They keep many hits in one linear.
  private int wordFrom;
  private int wordTo;
  private int spacedFrom;
  private int spacedTo;

  /** The last cell from which the search said that it has all that it needs. */
  int settled;

  Referee(FoldedText text, Gaps gaps) {
    this.text = text;
    this.gaps = gaps;
    this.splits = new Splits(text, gaps);
    this.codes = new Codes(text);
  }

  /** Forgets the last text. */
  void reset() {
    wordTo = 0;
    spacedTo = 0;
    codes.reset();
  }

  /** Passes the reading of the cells from {@code from} to {@code to} on, if it is a match. */
  void judge(Search search, int entry, int from, int to, int used) {
    Spelling spelling = search.spelling();
    int flags = search.automaton().flags(entry);
    if (!endsWell(to, flags, spelling) || !suitsTerm(used, flags)) {
      return;
    }
    int disguises = used;
    if (gaps.count > 0) {
      disguises |= splits.judge(from, to, used, flags, spelling);
      if (disguises == Splits.REJECTED) {
        return;
      }
    }
    if (disguises != 0 && !isBelievable(from, to, disguises, flags, spelling)) {
      return;
    }
    if (!text.isAsciiUpTo(to) || (flags & (Term.FOREIGN | Term.ACCENTS)) != 0) {
      disguises |=
          folds(from, to, used, flags, search.automaton().letters(entry), search.distinct(entry));
      if (disguises == Splits.REJECTED) {
        return;
      }
    }
    int start = (flags & Term.WILD_START) != 0 ? widen(from, -1, disguises, spelling) : from;
    int end = (flags & Term.WILD_END) != 0 ? widen(to - 1, 1, disguises, spelling) + 1 : to;
    boolean partial = start < from || end > to;
    if ((flags & Term.ALLOW) == 0
        && (partial || (disguises & BY_CHANCE) != 0)
        && (to - from < spelling.options.wordShare() * (end - start)
            || isInCode(from, to, start, end, disguises))) {
      return;
    }
    if (search.hit(entry, from, to, start, end, disguises)) {
      settled = from;
    }
  }

  private boolean endsWell(int to, int flags, Spelling spelling) {
    int next = text.cell(to);
    if (Cell.isTail(next)) {
      // A stem may be followed by a vowel sign, but no term ends inside one character.
      return (flags & Term.WILD_END) != 0
          && !Cell.isUnspaced(next)
          && text.offset(to) != text.offset(to - 1);
    }
    return (flags & (Term.WILD_END | Term.FREE_END)) != 0 || Words.endsAt(text, to, spelling);
  }

  private static boolean suitsTerm(int used, int flags) {
    return ((used & Used.ENGLISH) == 0 || (flags & Term.ENGLISH) != 0)
        && ((used & Used.PADDED) == 0 || (flags & Term.LOOSE) != 0);
  }

  private boolean isBelievable(int from, int to, int used, int flags, Spelling spelling) {
    if ((flags & Term.EXACT) != 0) {
      return false;
    }
    // An allow term must not be found where it is not: "pen is" in "penis", "shot" in "sh*t".
    if ((flags & Term.ALLOW) != 0
        && ((used & (Used.SELF_CENSORING | Used.ENGLISH)) != 0
            || (used & (Used.JOINED | Used.SPACED)) == Used.JOINED)) {
      return false;
    }
    if ((used & Used.ECHOED) != 0 && (used & Used.SPACED) == 0) {
      return false;
    }
    if ((flags & Term.BUILT_IN) != 0 && isFarFetched(from, to, used)) {
      return false;
    }
    return ((used & Used.NOISE) == 0 || to - from > SHORTEST_NOISY)
        && ((used & Used.DIGITS) == 0 || !isNumber(from, to))
        && ((used & Used.SELF_CENSORING) == 0 || isSelfCensored(from, to, used, spelling));
  }

  /** Thousands of built-in spellings, read loosely, would meet many names and abbreviations. */
  private boolean isFarFetched(int from, int to, int used) {
    int guessed = Used.LEET | Used.SELF_CENSORING;
    if ((used & Used.ENGLISH) == 0) {
      return (used & guessed) != 0
          ? to - from < SHORTEST_DISGUISED
          : (used & Used.JOINED) != 0 && (used & Used.STRETCH) != 0;
    }
    boolean name = text.isCapitalised(from);
    // Inside a word, other languages' ordinary spelling would be read as English sounds.
    boolean inside = Cell.isLetter(text.cell(from - 1));
    return inside
        || to - from < SHORTEST_NOISY
        || (used & Used.JOINED) != 0
        || (name && (used & (guessed | Used.STRETCH)) == 0);
  }

  /** "455", "45s" and "A55" are a number, a measure and a model. */
  private boolean isNumber(int from, int to) {
    if (Words.isNumber(text, from)) {
      return true;
    }
    int letters = 0;
    int digits = 0;
    for (int i = from; i < to; i++) {
      letters += Cell.isLetter(text.cell(i)) ? 1 : 0;
      digits += Cell.isDigit(text.cell(i)) ? 1 : 0;
    }
    if (letters == 0 || (gaps.count > 0 && digits >= letters)) {
      return true;
    }
    boolean measure = Words.lettersEnd(text, to - letters, letters) == to && letters <= 2;
    boolean model = letters == 1 && Cell.isUpper(text.cell(from));
    return digits >= 2 && (measure || model);
  }

  private boolean isSelfCensored(int from, int to, int used, Spelling spelling) {
    boolean wholeWord = Words.startsAt(text, from, spelling) && Words.endsAt(text, to, spelling);
    int letters = 0;
    for (int i = from; i < to; i++) {
      letters += Cell.isLetter(text.cell(i)) ? 1 : 0;
    }
    if (letters < ((used & Used.DIGITS) != 0 ? 2 : 1)
        || (gaps.count > 0 && (letters < 3 || isSplitAfterStar()))) {
      return false;
    }
    int head = Words.lettersEnd(text, from, to - from);
    if ((used & Used.BLANKED) != 0) {
      int tail = to;
      while (tail > head && Cell.isLetter(text.cell(tail - 1))) {
        tail--;
      }
      return wholeWord
          && to - from >= SHORTEST_NOISY
          && tail < to
          && gaps.count == 0
          && (used & (Used.DIGITS | Used.ENGLISH | Used.JOINED)) == 0
          && !(OrdinaryWords.isOrdinary(text, from, head)
              && OrdinaryWords.isOrdinary(text, tail, to));
    }
    if (!Cell.isOneOf(text.cell(to - 1), Spelling.STARS)) {
      return wholeWord || letters * 2 >= to - from;
    }
    // Stars at the end may be emphasis (**a**), or mark a footnote or a correction (but*).
    return wholeWord
        && !Cell.isOneOf(text.cell(to), Spelling.STARS)
        && !Cell.isOneOf(text.cell(from - 1), Spelling.STARS)
        && !(head == to - 1 && (head - from < 3 || OrdinaryWords.isOrdinary(text, from, head)))
        && !(head == to - 2 && head - from > 1 && OrdinaryWords.isListed(text, from, head));
  }

  /** "a* star" is two words, though "f*** off" is a phrase. */
  private boolean isSplitAfterStar() {
    for (int gap = 0; gap < gaps.count; gap++) {
      if (gaps.isInner(gap)
          && !Cell.isWord(text.cell(gaps.from(gap) - 1))
          && Cell.isSpace(text.cell(gaps.from(gap)))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the disguises that folding took off the text but not the term, or rejects. */
  private int folds(int from, int to, int used, int flags, int termLetters, String distinct) {
    int folded = 0;
    boolean russian = true;
    boolean latin = false;
    boolean allLatin = true;
    for (int i = from; i < to; i++) {
      int cell = text.cell(i);
      folded |= i == from ? cell & ~Cell.INVISIBLE : cell;
      if (Cell.isLetter(cell)) {
        int original = text.original(i);
        russian &= original >= 'А' && original <= 'я';
        latin |= original < 128;
        allLatin &= original < 128;
      }
    }
    boolean foreign = (flags & Term.FOREIGN) != 0;
    // "сор" is a Russian word, and not a disguised "cop".
    if (russian && !foreign && (folded & Cell.LOOK_ALIKE) != 0) {
      return Splits.REJECTED;
    }
    // Nor is "CPU" a disguised Russian word.
    if (foreign
        && latin
        && allLatin
        && (flags & Term.BUILT_IN) != 0
        && to - from < SHORTEST_NOISY) {
      return Splits.REJECTED;
    }
    // A word with an accent, such as "Phúc", is not spelt by English sounds.
    if ((flags & Term.BUILT_IN) != 0
        && (used & Used.ENGLISH) != 0
        && (Used.ofCell(folded) & Used.ACCENTS) != 0) {
      return Splits.REJECTED;
    }
    if (!distinct.isEmpty() && ((folded & Cell.FOLDED) != 0 || (flags & Term.ACCENTS) != 0)) {
      int letters = Term.lettersIn(text.original(from, to), distinct);
      if ((letters & ~termLetters) != 0
          || ((flags & Term.ACCENTS) != 0 && letters != termLetters)) {
        return Splits.REJECTED;
      }
    }
    if ((flags & Term.ALONE) != 0 && (isSameScript(from - 1, from) || isSameScript(to, to - 1))) {
      return Splits.REJECTED;
    }
    return (Used.ofCell(folded) & ~(flags & Term.OWN_DISGUISES))
        | (foreign && latin ? Used.LOOK_ALIKES : 0);
  }

  private boolean isSameScript(int outside, int inside) {
    if (!Cell.isLetter(text.cell(outside))) {
      return false;
    }
    // Blocks keep the two kana apart, and count the long-vowel bar as katakana.
    int at = outside;
    while (at > 0 && Cell.isTail(text.cell(at))) {
      at--;
    }
    int edge = inside;
    while (edge > 0 && Cell.isTail(text.cell(edge))) {
      edge--;
    }
    return Objects.equals(
        Character.UnicodeBlock.of(text.symbol(at)), Character.UnicodeBlock.of(text.symbol(edge)));
  }

  /** Returns the last cell, in one direction, of the word that holds {@code edge}. */
  private int widen(int edge, int direction, int used, Spelling spelling) {
    if ((used & Used.SPACED) != 0 && !Cell.isUnspaced(text.cell(edge))) {
      if (edge < spacedFrom || edge >= spacedTo) {
        spacedFrom = lastSpaced(edge, -1, spelling);
        spacedTo = lastSpaced(edge, 1, spelling) + 1;
      }
      return direction < 0 ? spacedFrom : spacedTo - 1;
    }
    if (Cell.isUnspaced(text.cell(edge)) || !isInWord(edge + direction)) {
      return edge;
    }
    int inside = edge + direction;
    if (inside < wordFrom || inside >= wordTo) {
      wordFrom = inside;
      while (isInWord(wordFrom - 1)) {
        wordFrom--;
      }
      wordTo = inside;
      while (isInWord(wordTo)) {
        wordTo++;
      }
    }
    return direction < 0 ? wordFrom : wordTo - 1;
  }

  private int lastSpaced(int edge, int direction, Spelling spelling) {
    int last = edge;
    for (int next = edge; next >= 0; next = splits.spacedNeighbour(next, direction, spelling)) {
      last = next;
    }
    return last;
  }

  private boolean isInWord(int at) {
    return Cell.isWord(text.cell(at)) && !Cell.isUnspaced(text.cell(at));
  }

  /** A URL may spell words on purpose, but not in leet, nor inside a mix of cases and digits. */
  private boolean isInCode(int from, int to, int start, int end, int used) {
    if (codes.isInRandomToken(from, to)) {
      return true;
    }
    if (!codes.isInUrlPath(to - 1)) {
      return false;
    }
    boolean random = (used & BY_CHANCE) != 0;
    for (int i = Math.max(start, from - 8) + 1; i < Math.min(end, to + 8); i++) {
      random |= Cell.isDigit(text.cell(i)) || Cell.isUpper(text.cell(i));
    }
    return random;
  }
}
