package dev.weir.filter.internal.mask;

import dev.weir.filter.Disguise;
import dev.weir.filter.Mask;
import dev.weir.filter.Match;
import dev.weir.filter.Rule;
import dev.weir.filter.internal.text.Alphabet;
import dev.weir.filter.internal.text.Cell;
import dev.weir.filter.internal.text.FoldedText;
import dev.weir.filter.internal.text.Graphemes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts one symbol in place of each visible character, and keeps the separators between them. */
public final class CharacterMask implements Mask {
  /** None of these is leet for a letter, so no order of them spells a word. */
  private static final List<String> GRAWLIX = List.of("#", "%", "&", "?", "~", "^");

  private static final String LEET = "@$!+|<>()[]{}\\/€£¢©®§¡¥†×";
  private static final String CENSORING = "*#-_@$%!?&^";

  private final List<String> symbols;
  private final boolean keepFirst;
  private final boolean keepLast;

  private CharacterMask(List<String> symbols, boolean keepFirst, boolean keepLast) {
    this.symbols = symbols;
    this.keepFirst = keepFirst;
    this.keepLast = keepLast;
  }

  public static Mask of(String symbol, boolean keepFirst, boolean keepLast) {
    return new CharacterMask(List.of(symbol), keepFirst, keepLast);
  }

  public static Mask grawlix() {
    return new CharacterMask(GRAWLIX, false, false);
  }

  @Override
  public String apply(Match match) {
    String raw = match.raw();
    if (symbols.size() == 1 && !keepFirst && !keepLast) {
      String quick = plainWords(raw, symbols.get(0));
      if (quick != null) {
        return quick;
      }
    }
    List<String> parts = new ArrayList<>();
    List<Integer> letters = new ArrayList<>();
    split(match, parts, letters);
    // Something is always hidden: keeping both ends of a two-letter word keeps only the first.
    int from = keepFirst && letters.size() > 1 ? 1 : 0;
    int to = letters.size() - (keepLast && letters.size() - from > 1 ? 1 : 0);
    int pick = raw.hashCode() & Integer.MAX_VALUE;
    for (int i = from; i < to; i++) {
      // Stepping by less than the count never gives the same symbol twice running.
      pick += 1 + raw.charAt(i) % Math.max(1, symbols.size() - 1);
      parts.set(letters.get(i), symbols.get(Math.floorMod(pick, symbols.size())));
    }
    return String.join("", parts);
  }

  /** Masks ASCII letters and spaces, which most matches are, or returns null for anything else. */
  private static @Nullable String plainWords(String raw, String symbol) {
    if (symbol.length() != 1) {
      return null;
    }
    char[] masked = new char[raw.length()];
    for (int i = 0; i < masked.length; i++) {
      char c = raw.charAt(i);
      if (c != ' ' && ((c | 0x20) < 'a' || (c | 0x20) > 'z')) {
        return null;
      }
      masked[i] = c == ' ' ? c : symbol.charAt(0);
    }
    return new String(masked);
  }

  /** Collects the visible characters, and the indexes of those among them that spell the word. */
  private static void split(Match match, List<String> parts, List<Integer> letters) {
    String raw = match.raw();
    FoldedText folded = FoldedText.of(raw, Alphabet.STANDARD);
    Graphemes graphemes = new Graphemes(raw);
    int cell = 0;
    for (int start = 0, end; start < raw.length(); start = end) {
      end = graphemes.ceiling(start + 1);
      while (cell < folded.length() && folded.offset(cell) < start) {
        cell++;
      }
      if (cell < folded.length() && folded.offset(cell) < end) {
        boolean inside = start > 0 && end < raw.length();
        if (!isSeparator(folded.cell(cell), inside, match)) {
          letters.add(parts.size());
        }
        parts.add(raw.substring(start, end));
      }
    }
  }

  private static boolean isSeparator(int cell, boolean inside, Match match) {
    if (Cell.isSpace(cell) || Cell.isWord(cell) || !inside) {
      return Cell.isSpace(cell);
    }
    int symbol = Cell.symbol(cell);
    Set<Disguise> disguises = match.disguises();
    boolean phrase = match.rule().kind() == Rule.Kind.BLOCK && match.term().indexOf(' ') >= 0;
    boolean separated =
        phrase
            || disguises.contains(Disguise.PUNCTUATION)
            || disguises.contains(Disguise.SPACED)
            || disguises.contains(Disguise.SPLIT);
    return separated
        && (symbol == '*' || match.term().indexOf(symbol) < 0)
        && !(disguises.contains(Disguise.LEET) && LEET.indexOf(symbol) >= 0)
        && !(disguises.contains(Disguise.SELF_CENSORING) && CENSORING.indexOf(symbol) >= 0);
  }
}
