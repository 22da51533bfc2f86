package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;

/** Decides whether the separators inside a reading are a disguise, or just divide other words. */
final class Splits {
  static final int REJECTED = -1;

  /** The longest gap, in cells, that a term is read across. */
  static final int LONGEST_GAP = 24;

  private static final int SHORTEST_SPACED = 3;
  private static final int SHORTEST_SPLIT = 4;
  private static final int LONGEST_PIECE = 40;

  /** These join ordinary words all the time: "car-pet" is no more a disguise than "car pet". */
  private static final String JOINERS = "-/,_&";

  private final FoldedText text;
  private final Gaps gaps;

  // What the inner gaps of the reading in hand are like.
  private boolean spaces;
  private boolean punctuation;
  private boolean onlyJoiners;
  private boolean onlyDots;
  private boolean clauses;
  private int widest;

  Splits(FoldedText text, Gaps gaps) {
    this.text = text;
    this.gaps = gaps;
  }

  /** Returns the {@link Used} bits that the gaps add, or {@link #REJECTED}. */
  int judge(int from, int to, int used, int flags, Spelling spelling) {
    int letters = to - from;
    boolean anyInner = false;
    spaces = false;
    punctuation = false;
    clauses = false;
    onlyJoiners = true;
    onlyDots = true;
    widest = 0;
    for (int gap = 0; gap < gaps.count; gap++) {
      letters -= gaps.to(gap) - gaps.from(gap);
      if (gaps.isInner(gap)) {
        anyInner = true;
        survey(gaps.from(gap), gaps.to(gap));
      } else if (!mayDividePhrase(gaps.from(gap), gaps.to(gap), flags)) {
        return REJECTED;
      }
    }
    if (!anyInner) {
      return 0;
    }
    if (Cell.isUnspaced(text.cell(from))) {
      return clauses && !onlyDots ? REJECTED : ifAllowed(Used.SPACED, spelling);
    }
    if ((flags & Term.FREE_START) == 0 && !Words.startsAt(text, from, spelling)) {
      return REJECTED;
    }
    int pieces = 0;
    int singles = 0;
    int ordinary = 0;
    boolean capitalised = false;
    for (int piece = 0; piece <= gaps.count; piece++) {
      if (gaps.isInner(piece - 1) || gaps.isInner(piece)) {
        int start = piece == 0 ? from : gaps.to(piece - 1);
        int end =
            piece == gaps.count ? Words.lettersEnd(text, to, LONGEST_PIECE) : gaps.from(piece);
        pieces++;
        singles += isSingle(start, end) ? 1 : 0;
        ordinary += OrdinaryWords.isOrdinary(text, start, end) ? 1 : 0;
        capitalised |= Cell.isUpper(text.cell(start)) && (piece > 0 || end - start == 1);
      }
    }
    if (singles == pieces) {
      // One Hangul syllable is several letters, but "a ß" does not spell a word out.
      return (text.symbol(from) < 128 ? pieces : letters) < SHORTEST_SPACED
              || !standsApart(from, to, flags, spelling)
          ? REJECTED
          : ifAllowed(Used.SPACED, spelling);
    }
    boolean innocent = ordinary == pieces && !spelling.options.suspicious();
    boolean wholeWord = Words.endsAt(text, to, spelling);
    if (!spaces) {
      // "x-ray" is not "xr" and more, but "fu.cking" may be a stem and more.
      boolean doubtful = onlyJoiners || (flags & Term.BUILT_IN) != 0;
      boolean foreign = (flags & Term.ENGLISH) == 0;
      return (onlyJoiners && (innocent || (foreign && singles == 0 && !wholeWord)))
              || (doubtful && letters < SHORTEST_SPLIT && (innocent || !wholeWord))
              || (doubtful && !wholeWord && to - gaps.to(gaps.count - 1) < 2)
          ? REJECTED
          : ifAllowed(Used.PUNCTUATION, spelling);
    }
    // "Shi Tao" and "vitamin C rap" capitalise a piece; a disguise keeps to one case.
    boolean named = capitalised && hasSmallLetter(from, to);
    boolean plausible =
        (flags & Term.ENGLISH) != 0
            && letters >= SHORTEST_SPLIT
            && wholeWord
            && (used & (Used.ENGLISH | Used.SELF_CENSORING)) == 0
            && (pieces > 2 || !(punctuation || clauses || named || (used & Used.DIGITS) != 0));
    return plausible && !innocent ? ifAllowed(Used.SPLIT, spelling) : REJECTED;
  }

  private void survey(int from, int to) {
    spaces |= Gaps.hasSpace(text, from, to);
    punctuation |= Gaps.hasPunctuation(text, from, to);
    clauses |= Gaps.endsClause(text, from, to);
    onlyJoiners &= to - from == 1 && Cell.isOneOf(text.cell(from), JOINERS);
    // Scripts without spaces end a sentence with a stop of their own, or with a space after this.
    onlyDots &= to - from == 1 && text.original(from) == '.';
    widest = Math.max(widest, to - from);
  }

  /** A user's block phrase is sought through anything; other phrases stay within a clause. */
  private boolean mayDividePhrase(int from, int to, int flags) {
    if ((flags & Term.EXACT) != 0) {
      return !Gaps.hasPunctuation(text, from, to);
    }
    return (flags & (Term.BUILT_IN | Term.ALLOW)) == 0
        || !Gaps.hasSpace(text, from, to)
        || !Gaps.endsClause(text, from, to);
  }

  private static int ifAllowed(int disguise, Spelling spelling) {
    return spelling.allows(disguise) ? disguise : REJECTED;
  }

  private boolean hasSmallLetter(int from, int to) {
    for (int i = from; i < to; i++) {
      if (Cell.isLetter(text.cell(i)) && !Cell.isUpper(text.cell(i))) {
        return true;
      }
    }
    return false;
  }

  private boolean isSingle(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      if (!Cell.isTail(text.cell(i))) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether spaced letters are a whole word, and not a part of a longer spaced word. */
  private boolean standsApart(int from, int to, int flags, Spelling spelling) {
    boolean before = (flags & Term.WILD_START) == 0 && gaps.isInner(0);
    boolean after = (flags & Term.WILD_END) == 0 && gaps.isInner(gaps.count - 1);
    return !(before && continues(from, -1, spelling)) && !(after && continues(to - 1, 1, spelling));
  }

  private boolean continues(int edge, int direction, Spelling spelling) {
    int neighbour = spacedNeighbour(edge, direction, spelling);
    // One "a", "I" or "u" is a word of its own: "a w a l r u s".
    return neighbour >= 0
        && (!Cell.isOneOf(text.cell(neighbour), "aiu")
            || spacedNeighbour(neighbour, direction, spelling) >= 0);
  }

  /** Returns the lone letter one gap away, if that gap is like those just judged, or else -1. */
  int spacedNeighbour(int edge, int direction, Spelling spelling) {
    int at = edge + direction;
    int width = 0;
    for (; !Cell.isWord(text.cell(at)); at += direction) {
      boolean alike = Cell.isSpace(text.cell(at)) ? spaces : punctuation;
      if (++width > widest || !(alike || isCountedApostrophe(at, direction, spelling))) {
        return -1;
      }
    }
    if (width == 0 || !Cell.isLetter(text.cell(at)) || Cell.isWord(text.cell(at + direction))) {
      return -1;
    }
    boolean attached =
        Words.isContraction(text, at - 1, spelling) || Words.isContraction(text, at + 1, spelling);
    boolean keptOut =
        direction < 0 ? spelling.options.apostropheBefore() : spelling.options.apostropheAfter();
    return attached && keptOut ? -1 : at;
  }

  private boolean isCountedApostrophe(int at, int direction, Spelling spelling) {
    return direction > 0 && !spelling.options.apostropheAfter() && text.symbol(at) == '\'';
  }
}
