package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Alphabet;
import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;
import dev.weir.filter.internal.text.WordSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ways in which a filter lets a term be written, as tables. Immutable. */
public final class Spelling {
  /** These stand for any letter, anywhere but first. */
  static final String STARS = "*#";

  /** These stand for any letter, but only inside a whole word. */
  static final String BLANKS = "-_@$%!?&^";

  private static final int ANY_LETTER = 1 << 31;
  private static final int LONGEST_WEAK_RUN = 8;
  private static final Form[] NO_FORMS = {};

  final Options options;
  final Alphabet alphabet;
  final WordSet stopWords;

  /** Each contraction's symbols, apostrophe included. */
  final int[][] contractions;

  final Sounds sounds;

  /** Whether a {@link Gate}, which knows only the built-in forms, can stand in for a sieve. */
  final boolean isBuiltIn;

  /** For each ASCII symbol, a bit for each letter from a to z that one of its forms stands for. */
  private final int[] formLetters = new int[128];

  private final Form[][] asciiForms = new Form[128][];
  private final Map<Integer, Form[]> otherForms = new HashMap<>();
  private final BitSet otherFormStarts = new BitSet();
  private final @Nullable BitSet separators;

  /**
   * What a caller can choose.
   *
   * @param disguises the {@link Used} bits that are on
   * @param separators the characters that may separate letters; null for all but letters and digits
   * @param stopWordLimit how many stop words may stand in one gap of a phrase
   * @param apostropheBefore whether the s of "it's" is kept out of the spaced letters after it
   * @param apostropheAfter whether an s after an apostrophe is kept out of those before it
   * @param fuzzy the greatest edit distance
   * @param wordShare the least part of its word that a wildcard match must cover
   * @param suspicious whether ordinary words and innocent context excuse nothing
   */
  public record Options(
      int disguises,
      @Nullable String separators,
      List<String> stopWords,
      int stopWordLimit,
      List<String> contractions,
      boolean apostropheBefore,
      boolean apostropheAfter,
      int fuzzy,
      double wordShare,
      boolean suspicious) {}

  public Spelling(Options options, List<Form> aliases) {
    this.options = options;
    this.alphabet = alphabetFor(options);
    this.stopWords = WordSet.of(options.stopWords(), alphabet);
    FoldedText folded = new FoldedText();
    contractions = new int[options.contractions().size()][];
    for (int i = 0; i < contractions.length; i++) {
      contractions[i] = Term.symbols(options.contractions().get(i), alphabet, folded);
    }
    separators = options.separators() == null ? null : symbolsOf(options.separators(), folded);
    Arrays.fill(asciiForms, NO_FORMS);
    List<Form> forms = new ArrayList<>();
    for (List<Form> some : List.of(Form.BUILT_IN, aliases)) {
      for (Form form : some) {
        if (allows(form.used & Used.DISGUISES) && form.written.length * form.letters.length > 0) {
          forms.add(form);
          add(form);
        }
      }
    }
    sounds = new Sounds(forms);
    isBuiltIn = aliases.isEmpty() && alphabet.isStandard();
  }

  public static Alphabet alphabetFor(Options options) {
    return Alphabet.keeping(Used.toCell(~options.disguises()));
  }

  private BitSet symbolsOf(String characters, FoldedText folded) {
    folded.fold(characters, alphabet);
    BitSet symbols = new BitSet();
    for (int i = 0; i < folded.length(); i++) {
      symbols.set(folded.symbol(i));
    }
    return symbols;
  }

  private void add(Form form) {
    int first = form.written[0];
    Form[] before = forms(first);
    Form[] after = Arrays.copyOf(before, before.length + 1);
    after[before.length] = form;
    if (first >= 128) {
      otherForms.put(first, after);
      otherFormStarts.set(first);
      return;
    }
    asciiForms[first] = after;
    int letter = form.letters[0];
    boolean small = letter >= 'a' && letter <= 'z' && !alphabet.isCaseSensitive();
    formLetters[first] |= small ? 1 << (letter - 'a') : ANY_LETTER;
  }

  /** Returns whether a form that starts with {@code symbol} may lead on from a node's edges. */
  boolean hasFormFor(int symbol, int edges) {
    return symbol >= 128 || (formLetters[symbol] & (edges | ANY_LETTER)) != 0;
  }

  public boolean allows(int disguises) {
    return (options.disguises() & disguises) == disguises;
  }

  /** Returns the forms that start with {@code symbol}. */
  Form[] forms(int symbol) {
    if (symbol < 128) {
      return asciiForms[symbol];
    }
    return otherFormStarts.get(symbol) ? otherForms.getOrDefault(symbol, NO_FORMS) : NO_FORMS;
  }

  /** Returns the {@link Used} bits with which one digit or sign stands for a letter, or zero. */
  int leetFor(int letter, FoldedText text, int at) {
    if (!Cell.isLetter(text.cell(at))) {
      for (Form form : forms(text.symbol(at))) {
        if (form.rule == null
            && form.written.length == 1
            && form.letters[0] == letter
            && form.isAt(text, at)
            && !isTrailing(text, at)) {
          return form.used;
        }
      }
    }
    return 0;
  }

  /** Returns whether a cell may stand between two letters of a term. */
  boolean isSeparator(int cell) {
    return !Cell.isWord(cell) && (separators == null || separators.get(Cell.symbol(cell)));
  }

  /** Returns whether the cell at {@code at} is punctuation that no more of a word follows. */
  boolean isTrailing(FoldedText text, int at) {
    int end = at;
    while (Cell.isOneOf(text.cell(end), Sounds.WEAK)) {
      if (++end - at > LONGEST_WEAK_RUN) {
        return true;
      }
    }
    int cell = text.cell(end);
    return end > at && !Cell.isWord(cell) && !Cell.isOneOf(cell, Sounds.STRONG);
  }

  public Alphabet alphabet() {
    return alphabet;
  }

  public Options options() {
    return options;
  }
}
