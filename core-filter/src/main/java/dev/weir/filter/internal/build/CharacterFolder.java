package dev.weir.filter.internal.build;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.lang.UScript;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.SpoofChecker;
import com.ibm.icu.text.Transliterator;
import com.ibm.icu.text.UnicodeSet;
import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.UnicodeTables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Works out the cells of one code point from ICU's case, decomposition and confusables data. */
final class CharacterFolder {
  private static final int LONGEST_EXPANSION = 4;

  private static final UnicodeSet UNSPACED =
      set("[[:Han:][:Hiragana:][:Katakana:][:Thai:][:Lao:][:Khmer:][:Myanmar:]ー\\u3099\\u309A]");

  /** Marks that spell words, and so are not accents. The nukta is often left out, so it is one. */
  private static final UnicodeSet SPELLING_MARKS =
      set("[[[:M:]&[\\u0900-\\u109F\\u1780-\\u17FF\\u3099\\u309A]]-[:ccc=Nukta:]]");

  private static final UnicodeSet INVISIBLE =
      set("[[:Default_Ignorable_Code_Point:][:Cf:][[:Cc:]-[:White_Space:]]\\u0640]");

  /** Scripts whose letters would be merged with each other if they were read as Latin ones. */
  private static final UnicodeSet READ_AS_THEMSELVES =
      set("[[:Arabic:][:Hebrew:][:Hangul:][\\u0900-\\u109F][:Bopomofo:]ьσ]");

  /**
   * Greek capitals that look like one Latin letter while their small forms look like another. They
   * keep their own symbol, and the matcher reads them both ways.
   */
  private static final String TWO_FACED = "ΗΜΝΥ";

  /** Pairs of a character and what it passes for, where the confusables data has no such entry. */
  private static final String LOOK_ALIKES =
      "вbкkмmнhтtиuпnшwєeεeηnκkμuτtωwχxƒfðdþpəeᗩaᑕcᑎnᔕsᗯwᗰmᗴeᖴfᘜgᒪlᗞdɑaɢgʊuʂs"
          + "ىيیيېيےيکكڪكةهۀهہهھهەهٱاँं";

  /** Typographic punctuation, and its plain form. */
  private static final String PUNCTUATION = "’'‘'ʼ'`'´'“\"”\"„\"–-—-‐-−-∗*⁎*✱*";

  private static final Pattern LATIN_NAME =
      Pattern.compile(
          "(?<shape>NEGATIVE CIRCLED |NEGATIVE SQUARED |SQUARED |PARENTHESIZED )?"
              + "(?:LATIN (?:SMALL |CAPITAL )?LETTER|(?<flag>REGIONAL) INDICATOR SYMBOL LETTER)"
              + " (?:SMALL CAPITAL |DOTLESS |SCRIPT |OPEN |BARRED )?(?<letter>[A-Z])"
              + "(?<accent> WITH (?!SMALL LETTER).*| BAR)?");

  private final Normalizer2 canonical = Normalizer2.getNFDInstance();
  private final Normalizer2 compatible = Normalizer2.getNFKDInstance();
  private final SpoofChecker confusables = new SpoofChecker.Builder().build();
  private final Transliterator simplified = Transliterator.getInstance("Hant-Hans");
  private final UnicodeSet traditional = simplified.getSourceSet().freeze();
  private final Map<Integer, Integer> lookAlikes = pairs(LOOK_ALIKES);
  private final Map<Integer, Integer> punctuation = pairs(PUNCTUATION);

  /** Returns the cells of a code point, or one entry for a mark or an invisible character. */
  List<Integer> fold(int codePoint) {
    int type = UCharacter.getType(codePoint);
    if (INVISIBLE.contains(codePoint)) {
      return List.of(UnicodeTables.NOTHING | Cell.INVISIBLE);
    }
    if (type == Character.UNASSIGNED
        || type == Character.PRIVATE_USE
        || !UCharacter.isPrintable(codePoint)) {
      return List.of(UCharacter.isUWhiteSpace(codePoint) ? '\n' | Cell.SPACE : codePoint);
    }
    // The braille blank is not white space, but shows as it.
    if (UCharacter.isUWhiteSpace(codePoint) || codePoint == 0x2800) {
      return List.of(' ' | Cell.SPACE);
    }
    if (punctuation.containsKey(codePoint)) {
      return List.of(punctuation.get(codePoint));
    }
    if (TWO_FACED.indexOf(codePoint) >= 0) {
      return List.of(codePoint | Cell.LETTER | Cell.UPPER | Cell.LOOK_ALIKE);
    }
    List<Integer> cells = decomposed(codePoint);
    return cells.isEmpty() ? List.of(UnicodeTables.MARK | Cell.ACCENT) : cells;
  }

  private List<Integer> decomposed(int codePoint) {
    String self = Character.toString(codePoint);
    Matcher name = LATIN_NAME.matcher(nameOf(codePoint));
    if (name.matches() && (name.group("shape") != null || name.group("flag") != null)) {
      return List.of(letterOf(name) | Cell.LETTER | Cell.EMOJI);
    }
    String parts = compatible.normalize(self);
    // A sign such as ™ or ½ ends a word; it does not add letters to it.
    boolean sign = !UCharacter.isLetter(codePoint) && !isMark(codePoint);
    int count = parts.codePointCount(0, parts.length());
    if (count > LONGEST_EXPANSION || parts.contains(" ") || (sign && count > 1)) {
      parts = self;
    }
    // Hangul letters decompose only to be spelt one way, which is no disguise.
    boolean hangul = codePoint >= 0x3131 && codePoint <= 0x318E;
    int flags = hangul || parts.equals(canonical.normalize(self)) ? 0 : Cell.COMPATIBILITY;
    if (parts.codePoints().anyMatch(UCharacter::isUUppercase)) {
      flags |= Cell.UPPER;
    }
    List<Integer> cells = new ArrayList<>();
    for (int part : canonical.normalize(UCharacter.foldCase(parts, true)).codePoints().toArray()) {
      if (isMark(part) && !SPELLING_MARKS.contains(part)) {
        flags |= Cell.ACCENT;
      } else {
        cells.addAll(cellsOf(part));
      }
    }
    int trailing = UCharacter.getIntPropertyValue(codePoint, UProperty.HANGUL_SYLLABLE_TYPE);
    boolean attaches =
        trailing == UCharacter.HangulSyllableType.VOWEL_JAMO
            || trailing == UCharacter.HangulSyllableType.TRAILING_JAMO;
    for (int i = 0; i < cells.size(); i++) {
      cells.set(i, cells.get(i) | flags | (i > 0 || attaches ? Cell.TAIL : 0));
    }
    return cells;
  }

  private List<Integer> cellsOf(int part) {
    if (part < 128) {
      return List.of(Cell.ofAscii(part));
    }
    if (UCharacter.isDigit(part)) {
      return List.of(('0' + UCharacter.digit(part)) | Cell.DIGIT | Cell.COMPATIBILITY);
    }
    if (!UCharacter.isLetter(part) && !isMark(part)) {
      return List.of(part);
    }
    if (part == 'æ' || part == 'œ') {
      int flags = Cell.LETTER | Cell.ACCENT;
      return List.of((part == 'æ' ? 'a' : 'o') | flags, 'e' | flags);
    }
    if (part >= 0x1100 && part <= 0x11FF) {
      return hangulLetters(part);
    }
    int flags = UNSPACED.contains(part) ? Cell.UNSPACED : 0;
    return List.of(plainest(part) | Cell.LETTER | flags | (isMark(part) ? Cell.TAIL : 0));
  }

  /** Spells a leading, middle or final jamo with the letters that a keyboard types alone. */
  private static List<Integer> hangulLetters(int jamo) {
    String name = nameOf(jamo);
    List<Integer> letters = new ArrayList<>();
    for (String part : name.substring(name.lastIndexOf(' ') + 1).split("-", -1)) {
      int letter = UCharacter.getCharFromName("HANGUL LETTER " + part);
      letters.add((letter < 0 ? jamo : letter) | Cell.LETTER);
    }
    return letters;
  }

  /** Returns the letter that a small letter passes for, with the flag that says so. */
  private int plainest(int letter) {
    if (lookAlikes.containsKey(letter)) {
      return lookAlikes.get(letter) | Cell.LOOK_ALIKE;
    }
    if (UScript.getScript(letter) == UScript.HAN) {
      int plain = letter;
      // A few simplified forms are themselves mapped again.
      for (int round = 0; round < 2 && traditional.contains(plain); round++) {
        plain = simplified.transliterate(Character.toString(plain)).codePointAt(0);
      }
      return plain == letter ? letter : plain | Cell.LOOK_ALIKE;
    }
    if (UNSPACED.contains(letter) || READ_AS_THEMSELVES.contains(letter)) {
      return letter;
    }
    Matcher name = LATIN_NAME.matcher(nameOf(letter));
    if (name.matches()) {
      return letterOf(name) | (name.group("accent") != null ? Cell.ACCENT : Cell.LOOK_ALIKE);
    }
    int latin = latinShape(letter);
    if (latin < 0) {
      latin = latinShape(UCharacter.toUpperCase(letter));
    }
    return latin < 0 ? letter : latin | Cell.LOOK_ALIKE;
  }

  private int latinShape(int letter) {
    String skeleton = confusables.getSkeleton(Character.toString(letter));
    if (skeleton.equals("rn")) {
      return 'm';
    }
    // The confusables data writes a capital I as l.
    if (skeleton.equals("l") && UCharacter.isUUppercase(letter)) {
      return 'i';
    }
    Matcher name = LATIN_NAME.matcher(nameOf(skeleton.codePointAt(0)));
    return skeleton.length() == 1 && name.matches() ? letterOf(name) : -1;
  }

  private static int letterOf(Matcher name) {
    return Character.toLowerCase(name.group("letter").charAt(0));
  }

  private static String nameOf(int codePoint) {
    // Ideographs and syllables are most of Unicode, and their names are slow to make up.
    boolean named = codePoint < 0x3400 || (codePoint >= 0xA000 && codePoint < 0xAC00);
    named |= codePoint >= 0x1D000 && codePoint < 0x20000;
    return named ? Objects.requireNonNullElse(UCharacter.getName(codePoint), "") : "";
  }

  private static boolean isMark(int codePoint) {
    int type = UCharacter.getType(codePoint);
    return type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  private static Map<Integer, Integer> pairs(String pairs) {
    Map<Integer, Integer> map = new HashMap<>();
    for (int i = 0; i < pairs.length(); i += 2) {
      map.put((int) pairs.charAt(i), (int) pairs.charAt(i + 1));
    }
    return map;
  }

  private static UnicodeSet set(String pattern) {
    return new UnicodeSet(pattern).freeze();
  }
}
