package dev.weir.filter.internal.match;

import dev.weir.filter.internal.text.Alphabet;
import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;
import dev.weir.filter.internal.text.UnicodeTables;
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

  /** These are mostly plain punctuation, so they are letters only if more of the word follows. */
  private static final String WEAK = "!()-_?&%^/[]{}";

  private static final int LONGEST_WEAK_RUN = 8;
  private static final Form[] NO_FORMS = {};
  private static final List<Form> BUILT_IN = Form.builtIn();

  final Options options;
  final Alphabet alphabet;
  final WordSet stopWords;

  /** Each contraction's symbols, apostrophe included. */
  final int[][] contractions;

  /** For a {@link Sketch}: the sound of each ASCII symbol. */
  final byte[] sounds = new byte[128];

  /** For a {@link Sketch}: bit {@code b} of entry {@code a} if a form starts with these sounds. */
  final int[] pairs = new int[Sketch.UNKNOWN + 1];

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
    for (int symbol = 0; symbol < sounds.length; symbol++) {
      sounds[symbol] = (byte) plainSound(symbol);
    }
    List<Form> forms = new ArrayList<>(BUILT_IN);
    forms.addAll(aliases);
    for (Form form : forms) {
      if (allows(form.used & Used.DISGUISES) && form.written.length * form.letters.length > 0) {
        add(form);
      }
    }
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

  private static int plainSound(int symbol) {
    if (Character.isLetter(symbol)) {
      return Sketch.sound(symbol);
    }
    if (WEAK.indexOf(symbol) >= 0) {
      return Sketch.WEAK;
    }
    boolean strong = STARS.indexOf(symbol) >= 0 || BLANKS.indexOf(symbol) >= 0;
    return strong || Character.isDigit(symbol) ? Sketch.UNKNOWN : 0;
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
    if (form.rule == null && Character.isLetter(first)) {
      // A built-in form of letters either keeps their sound, or is known by its first two.
      if (Sketch.sound(first) != Sketch.sound(form.letters[0])) {
        pairs[Sketch.sound(first)] |= 1 << Sketch.sound(form.written[1]) | 1 << Sketch.UNKNOWN;
      }
    } else if (form.rule != null || sounds[first] != Sketch.WEAK) {
      sounds[first] = Sketch.UNKNOWN;
    }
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

  int soundBeyondAscii(int cell) {
    int symbol = Cell.symbol(cell);
    if (otherFormStarts.get(symbol)) {
      return Sketch.UNKNOWN;
    }
    // A term keeps only its symbols, so the sieve asks the table, and the sketch must agree.
    if (Cell.isLetter(cell) && UnicodeTables.isLetter(symbol)) {
      return Sketch.sound(symbol);
    }
    return Sketch.isPunctuation(symbol) && !Cell.isLetter(cell) ? 0 : Sketch.UNKNOWN;
  }

  /** Returns whether a cell may stand between two letters of a term. */
  boolean isSeparator(int cell) {
    return !Cell.isWord(cell) && (separators == null || separators.get(Cell.symbol(cell)));
  }

  /** Returns whether the cell at {@code at} is punctuation that no more of a word follows. */
  boolean isTrailing(FoldedText text, int at) {
    int end = at;
    while (isWeak(text.symbol(end))) {
      if (++end - at > LONGEST_WEAK_RUN) {
        return true;
      }
    }
    int cell = text.cell(end);
    int symbol = Cell.symbol(cell);
    return end > at && (symbol < 128 ? sounds[symbol] == 0 : !Cell.isLetter(cell));
  }

  private boolean isWeak(int symbol) {
    return symbol < 128 && sounds[symbol] == Sketch.WEAK;
  }

  public Alphabet alphabet() {
    return alphabet;
  }

  public Options options() {
    return options;
  }
}
