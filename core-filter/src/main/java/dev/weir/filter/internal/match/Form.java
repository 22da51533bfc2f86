package dev.weir.filter.internal.match;

import dev.weir.filter.Rule;
import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Another way to write a letter or two: leet, a sound-alike, or a user's alias. */
public final class Form {
  /** Pairs of what is written and the letters that it may stand for. */
  private static final String LEET =
      """
      0 o  1 il  2 z  3 e  4 a  5 s  6 gb  7 t  8 b  9 g
      @ ao  $ s  ! i  + t  | il  < c  ( c  € e  £ el  ¢ c  © c  ® r  § s  ¡ i  ¥ y  † t  × x
      |< k  |{ k  |3 b  |) d  |= f  |-| h  }{ h  |_| u  |_ l  |\\| n  |\\/| m  /\\/\\ m
      /\\ a  /-\\ a  \\/ v  \\/\\/ w  >< x  () o  [] o  13 b  vv w
      3 з  4 ч  6 б
      """;

  static final List<Form> BUILT_IN = builtIn();

  /** Where a form may be read. */
  enum Place {
    ANYWHERE,
    /** Not at either end of a word, where it is punctuation. */
    INSIDE,
    /** Not before e, i or y, where c and k sound different. */
    HARD,
    /** Between consonants, where a v can only be a u. */
    NO_VOWEL_BESIDE,
    /** The same, and not as a capital: only a small l looks like an I. */
    SMALL_AMONG_CONSONANTS,
    /** As a capital among small letters. */
    ODD_CAPITAL
  }

  final int[] written;
  final int[] letters;
  final int used;
  final Place place;

  /** The alias rule behind the form, which may expire or be for one language. */
  final @Nullable Rule rule;

  private Form(int[] written, int[] letters, int used, Place place, @Nullable Rule rule) {
    this.written = written;
    this.letters = letters;
    this.used = used;
    this.place = place;
    this.rule = rule;
  }

  public static Form alias(int[] written, int[] letters, Rule rule) {
    return new Form(written, letters, Used.LEET, Place.ANYWHERE, rule);
  }

  private static List<Form> builtIn() {
    List<Form> forms = new ArrayList<>();
    String[] words = LEET.replace('\n', ' ').replace("  ", " ").strip().split(" ", -1);
    for (int i = 0; i < words.length; i += 2) {
      int used = Character.isDigit(words[i].charAt(0)) ? Used.LEET | Used.DIGITS : Used.LEET;
      // "(rap)" and "<um>" are words in brackets.
      boolean bracket = words[i].equals("(") || words[i].equals("<");
      for (int j = 0; j < words[i + 1].length(); j++) {
        String letter = words[i + 1].substring(j, j + 1);
        forms.add(of(words[i], letter, used, bracket ? Place.INSIDE : Place.ANYWHERE));
      }
    }
    int sound = Used.SOUND_ALIKES | Used.ENGLISH;
    forms.add(of("ph", "f", sound, Place.ANYWHERE));
    forms.add(of("z", "s", sound, Place.ANYWHERE));
    forms.add(of("v", "u", sound, Place.NO_VOWEL_BESIDE));
    forms.add(of("k", "c", sound, Place.HARD));
    forms.add(of("q", "c", sound, Place.HARD));
    forms.add(of("q", "k", sound, Place.ANYWHERE));
    forms.add(of("cc", "ck", sound, Place.ANYWHERE));
    forms.add(of("kk", "ck", sound, Place.ANYWHERE));
    forms.add(of("l", "i", Used.LEET | Used.ENGLISH, Place.SMALL_AMONG_CONSONANTS));
    forms.add(of("i", "l", Used.LEET, Place.ODD_CAPITAL));
    for (String faces : List.of("Ηhn", "Μmu", "Νnv", "Υyu", "яr")) {
      for (int j = 1; j < faces.length(); j++) {
        String letter = faces.substring(j, j + 1);
        // As a look-alike, я needs Latin company; that it is not a Russian word is checked later.
        int used = faces.charAt(0) == 'я' ? Used.LOOK_ALIKES | Used.ENGLISH : Used.LOOK_ALIKES;
        forms.add(of(faces.substring(0, 1), letter, used, Place.ANYWHERE));
      }
    }
    return forms;
  }

  private static Form of(String written, String letters, int used, Place place) {
    return new Form(symbols(written), symbols(letters), used, place, null);
  }

  private static int[] symbols(String text) {
    int[] symbols = new int[text.length()];
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = text.charAt(i);
    }
    return symbols;
  }

  /** Returns whether the form is written at {@code at}, in a place where it may be read. */
  boolean isAt(FoldedText text, int at) {
    for (int i = 0; i < written.length; i++) {
      if (text.symbol(at + i) != written[i]) {
        return false;
      }
    }
    int cell = text.cell(at);
    int before = text.cell(at - 1);
    int after = text.cell(at + written.length);
    // Cyrillic к looks like a k, but does not sound like the с that looks like a c.
    if ((used & Used.SOUND_ALIKES) != 0 && (cell & Cell.LOOK_ALIKE) != 0) {
      return false;
    }
    return switch (place) {
      case ANYWHERE -> true;
      case INSIDE -> Cell.isWord(text.cell(at - 2)) && Cell.isWord(before) && Cell.isWord(after);
      case HARD -> !Cell.isOneOf(after, "eiy");
      case NO_VOWEL_BESIDE -> Words.isConsonant(before) && Words.isConsonant(after);
      case SMALL_AMONG_CONSONANTS ->
          !Cell.isUpper(cell) && Words.isConsonant(before) && Words.isConsonant(after);
      case ODD_CAPITAL -> Cell.isUpper(cell) && Cell.isLetter(before) && !Cell.isUpper(before);
    };
  }
}
