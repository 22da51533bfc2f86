package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Alphabet;
import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;
import dev.weir.filter.internal.text.WordSet;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;

/** One spelling of a term, folded and ready to go into an {@link Automaton}. */
public final class Term {
  /** The symbol between two words of a phrase. */
  public static final int GAP = ' ';

  // The low bits of the flags are the disguises that the term itself is written with.
  public static final int OWN_DISGUISES = (1 << 6) - 1;

  public static final int WILD_START = 1 << 6;
  public static final int WILD_END = 1 << 7;
  public static final int ALLOW = 1 << 8;
  public static final int EXACT = 1 << 9;

  /** Sound-alikes, doubled letters and splits at spaces apply. */
  public static final int ENGLISH = 1 << 10;

  /** Stop words may stand between the words. */
  public static final int LOOSE = 1 << 11;

  /** The text must have every distinct letter that the term has. */
  public static final int ACCENTS = 1 << 12;

  /** In a script without spaces, the neighbours must not be letters of the same script. */
  public static final int ALONE = 1 << 13;

  /** From a built-in list, where a false alarm is nobody's choice, so doubt means no match. */
  public static final int BUILT_IN = 1 << 14;

  /** The term begins with punctuation or a picture, and so needs no word boundary there. */
  static final int FREE_START = 1 << 15;

  static final int FREE_END = 1 << 16;

  /** Every letter is of a script that folds to Latin look-alikes, or has no Latin shape. */
  static final int FOREIGN = 1 << 17;

  /** Not as the rule spells it, but with spaces for its hyphens. */
  public static final int RESPELT = 1 << 18;

  final int[] symbols;
  final int flags;

  /** The index of the rule in its list. */
  final int rule;

  /** The language's distinct letters that the term holds; see {@link #lettersIn}. */
  final int letters;

  private Term(int[] symbols, int flags, int rule, int letters) {
    this.symbols = symbols;
    this.flags = flags;
    this.rule = rule;
    this.letters = letters;
  }

  /** Folds {@code written}, in which a star at either end is a wildcard. */
  public static Term of(
      String written, int flags, int rule, String distinct, Alphabet alphabet, FoldedText folded) {
    String bare = bare(written);
    int all = flags;
    all |= written.startsWith("*") ? WILD_START : 0;
    all |= written.endsWith("*") ? WILD_END : 0;
    int[] symbols = symbols(bare, alphabet, folded);
    boolean foreign = true;
    int first = 0;
    int last = 0;
    for (int i = 0; i < folded.length(); i++) {
      int cell = folded.cell(i);
      all |= Used.ofCell(cell);
      foreign &= !Cell.isLetter(cell) || Cell.symbol(cell) > 127 || (cell & Cell.LOOK_ALIKE) != 0;
      if (!Cell.isSpace(cell)) {
        first = first == 0 ? cell : first;
        last = cell;
      }
    }
    all |= foreign ? FOREIGN : 0;
    all |= isFree(first) ? FREE_START : 0;
    all |= isFree(last) ? FREE_END : 0;
    return new Term(symbols, all, rule, lettersIn(bare, distinct));
  }

  /** Returns a term without its wildcards. */
  public static String bare(String written) {
    int from = written.startsWith("*") ? 1 : 0;
    int to = written.length() - (written.length() > from && written.endsWith("*") ? 1 : 0);
    return written.substring(from, to);
  }

  /** Returns the folded symbols of a word or phrase, with one {@link #GAP} between words. */
  public static int[] symbols(String bare, Alphabet alphabet, FoldedText folded) {
    folded.fold(alphabet.isCaseSensitive() ? bare : bare.toLowerCase(Locale.ROOT), alphabet);
    int[] symbols = new int[folded.length()];
    int count = 0;
    for (int i = 0; i < folded.length(); i++) {
      if (!Cell.isSpace(folded.cell(i))) {
        if (count > 0 && Cell.isSpace(folded.cell(i - 1))) {
          symbols[count++] = GAP;
        }
        symbols[count++] = folded.symbol(i);
      }
    }
    return count == symbols.length ? symbols : Arrays.copyOf(symbols, count);
  }

  /** Returns bit {@code i} for each {@code distinct.charAt(i)} that {@code text} holds. */
  static int lettersIn(String text, String distinct) {
    if (distinct.isEmpty()) {
      return 0;
    }
    String composed = Normalizer.normalize(text.toLowerCase(Locale.ROOT), Normalizer.Form.NFKC);
    int letters = 0;
    for (int i = 0; i < distinct.length(); i++) {
      letters |= composed.indexOf(distinct.charAt(i)) >= 0 ? 1 << i : 0;
    }
    return letters;
  }

  private static boolean isFree(int cell) {
    return !Cell.isWord(cell) && !Cell.isOneOf(cell, "$@");
  }

  /** Returns what names this term whatever its wildcards, case and accents. */
  public long key() {
    long key = 0;
    for (int symbol : symbols) {
      key = WordSet.mix(key, symbol);
    }
    return key;
  }

  /** Returns whether a match may start inside a word. */
  boolean floats() {
    return (flags & (WILD_START | FREE_START)) != 0;
  }

  public boolean isEmpty() {
    return symbols.length == 0;
  }
}
