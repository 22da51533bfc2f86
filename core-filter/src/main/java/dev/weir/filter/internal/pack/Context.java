package dev.weir.filter.internal.pack;

import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;
import dev.weir.filter.internal.text.WordSet;
import org.jspecify.annotations.Nullable;

/** Reads the few words around a built-in term that say whether it is meant rudely. */
public final class Context {
  /** How many cells on each side if= and unless= look at. */
  private static final int NEARBY = 50;

  private static final int NEARBY_UNSPACED = 16;
  private static final int LONGEST_UNSPACED_WORD = 8;
  private static final int MOST_LINKS = 8;
  private static final int NOUN_PHRASE_WORDS = 3;
  private static final int LONGEST_WORD = 30;
  private static final int LONGEST_CODE = 3;
  private static final int LONGEST_GAP = 6;

  private final FoldedText text;

  // The last question about nearby words, which each spelling of a term asks again.
  private @Nullable WordSet lastWords;
  private int lastFrom;
  private int lastTo;
  private boolean lastNear;

  public Context(FoldedText text) {
    this.text = text;
  }

  /** Must follow each change of the text. */
  public void reset() {
    lastTo = 0;
  }

  /** Returns whether the hit on the cells from {@code from} to {@code to} is innocent. */
  public boolean excuses(Pack pack, int spelling, int from, int to, boolean disguised) {
    int traits = pack.traits(spelling);
    int required = traits & 0xFF;
    int excusing = traits >>> Pack.UNLESS_SHIFT & 0xFF;
    if (required != 0 && !isNear(pack.sets[required], from, to)) {
      return true;
    }
    if ((traits & (Pack.AIMED | Pack.DIRECT)) != 0
        && !isAimed(pack, from, to, (traits & Pack.AIMED) != 0)
        && !((traits & Pack.NOUN) != 0 && isCalledOut(pack, from, to))) {
      return true;
    }
    // Nobody disguises a garden hoe, or their uncle Dick.
    return !disguised
        && ((excusing != 0 && isNear(pack.sets[excusing], from, to))
            || isProductCode(from, to)
            || ((traits & Pack.NAME) != 0 && isName(pack, from)));
  }

  /** A few capitals and then a number, after a hyphen unless they hold no vowel: "SHT31". */
  private boolean isProductCode(int from, int to) {
    boolean hyphen = text.symbol(to) == '-';
    int number = hyphen ? to + 1 : to;
    if (to - from > LONGEST_CODE
        || !Cell.isDigit(text.cell(number))
        || !Cell.isDigit(text.cell(number + 1))) {
      return false;
    }
    for (int at = from; at < to; at++) {
      if (!Cell.isUpper(text.cell(at)) || (!hyphen && Cell.isOneOf(text.cell(at), "aeiou"))) {
        return false;
      }
    }
    return true;
  }

  private boolean isName(Pack pack, int from) {
    if (!text.isCapitalised(from)) {
      return false;
    }
    int end = previousEnd(from);
    return end < 0 || !pack.sets[Pack.TARGETS].contains(text, wordStart(end), end);
  }

  private boolean isNear(WordSet words, int from, int to) {
    if (!words.equals(lastWords) || from != lastFrom || to != lastTo) {
      lastWords = words;
      lastFrom = from;
      lastTo = to;
      lastNear = looksAround(words, from, to);
    }
    return lastNear;
  }

  private boolean looksAround(WordSet words, int from, int to) {
    if (Cell.isUnspaced(text.cell(from))) {
      return holds(words, from - NEARBY_UNSPACED, from) || holds(words, to, to + NEARBY_UNSPACED);
    }
    return words.containsAny(text, wordStart(Math.max(0, from - NEARBY)), from)
        || words.containsAny(text, to, wordEnd(Math.min(text.length(), to + NEARBY)));
  }

  /** Returns whether any run of cells in the range is one of the words. */
  private boolean holds(WordSet words, int from, int to) {
    int limit = Math.min(text.length(), to);
    for (int start = Math.max(0, from); start < limit; start++) {
      for (int end = start + 1; end <= Math.min(limit, start + LONGEST_UNSPACED_WORD); end++) {
        if (words.contains(text, start, end)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * An insult is aimed if only linking words ("are such a") part it from a target ("you"). If it is
   * {@code calledOut}, it is also aimed when it is all of its clause, as in "go away, idiot".
   */
  private boolean isAimed(Pack pack, int from, int to, boolean calledOut) {
    WordSet targets = pack.sets[Pack.TARGETS];
    if (Cell.isUnspaced(text.cell(from))) {
      boolean alone = !Cell.isLetter(text.cell(from - 1)) && !Cell.isLetter(text.cell(to + 2));
      return (calledOut && alone) || holds(targets, from - NEARBY_UNSPACED / 2, from);
    }
    boolean last = nextStart(to) < 0;
    // Where the verb comes last, so does the denial: "sen aptal değilsin".
    if (!last && pack.sets[Pack.UNDO].contains(text, nextStart(to), wordEnd(nextStart(to)))) {
      return false;
    }
    boolean skipped = false;
    int at = from;
    for (int words = 0; words < MOST_LINKS; words++) {
      int end = previousEnd(at);
      if (end < 0) {
        if (calledOut && last && !skipped) {
          return true;
        }
        break;
      }
      at = wordStart(end);
      long word = WordSet.hash(text, at, end);
      if (targets.contains(word) || (calledOut && pack.sets[Pack.OTHERS].contains(word))) {
        // Where the verb is the target, the denial stands before it: "no eres tonto".
        int before = previousEnd(at);
        return before < 0
            || !pack.sets[Pack.NOT].contains(text, wordStart(before), before)
            || pack.isEnglish();
      }
      if (pack.sets[Pack.NOT].contains(word)) {
        return false;
      }
      if (!pack.sets[Pack.LINKS].contains(word)) {
        // One unlisted adjective may stand before an insult that ends its clause.
        if (words > 0 || !last) {
          break;
        }
        skipped = true;
      }
    }
    return isFollowedByTarget(pack, to);
  }

  /**
   * A singular noun that ends its clause and has no article is said to someone: "stop talking
   * idiot".
   */
  private boolean isCalledOut(Pack pack, int from, int to) {
    boolean plural = text.symbol(to - 1) == 's';
    if (plural || nextStart(to) >= 0 || text.symbol(from - 1) != ' ' || text.isCapitalised(from)) {
      return false;
    }
    int at = from;
    for (int words = 0; words < NOUN_PHRASE_WORDS; words++) {
      int end = previousEnd(at);
      if (end < 0) {
        break;
      }
      at = wordStart(end);
      if (pack.sets[Pack.ARTICLES].contains(text, at, end)) {
        return false;
      }
    }
    return true;
  }

  /** "idiots like you". */
  private boolean isFollowedByTarget(Pack pack, int to) {
    int end = to;
    for (int words = 0; words < 3; words++) {
      int start = nextStart(end);
      if (start < 0) {
        return false;
      }
      end = wordEnd(start);
      if (pack.sets[Pack.TARGETS].contains(text, start, end)) {
        return nextStart(end) < 0;
      }
      if (!pack.sets[Pack.LINKS].contains(text, start, end)) {
        return false;
      }
    }
    return false;
  }

  /** Returns where the word before ends, or -1 at the start of a clause. */
  private int previousEnd(int from) {
    for (int at = from; at > Math.max(0, from - LONGEST_GAP); at--) {
      int cell = text.cell(at - 1);
      if (Cell.isWord(cell) || Cell.endsClause(cell)) {
        return Cell.isWord(cell) ? at : -1;
      }
    }
    return -1;
  }

  /** Returns where the word after starts, or -1 at the end of a clause. */
  private int nextStart(int to) {
    for (int at = to; at < Math.min(text.length(), to + LONGEST_GAP); at++) {
      int cell = text.cell(at);
      if (Cell.isWord(cell) || Cell.endsClause(cell)) {
        return Cell.isWord(cell) ? at : -1;
      }
    }
    return -1;
  }

  private int wordStart(int end) {
    int start = end;
    while (end - start < LONGEST_WORD && isInWord(start - 1)) {
      start--;
    }
    return start;
  }

  private int wordEnd(int start) {
    int end = start;
    while (end - start < LONGEST_WORD && isInWord(end)) {
      end++;
    }
    return end;
  }

  private boolean isInWord(int at) {
    int cell = text.cell(at);
    return Cell.isWord(cell)
        || (Cell.symbol(cell) == '\''
            && Cell.isLetter(text.cell(at - 1))
            && Cell.isLetter(text.cell(at + 1)));
  }
}
