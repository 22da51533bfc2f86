package dev.weir.filter.internal.match;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.filter.internal.text.Alphabet;
import dev.weir.filter.internal.text.Binary;
import dev.weir.filter.internal.text.FoldedText;
import dev.weir.filter.internal.text.WordSet;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells "car pet" from "wal rus" without a dictionary. Short English words are listed; a longer
 * piece counts as a word if it starts and ends as English words can.
 */
final class OrdinaryWords {
  private static final int LONGEST_LISTED = 3;
  private static final WordSet SHORT;
  private static final WordSet OPENINGS;
  private static final WordSet ENDINGS;

  static {
    String[] sections = new String(Binary.resource("ordinary.txt"), UTF_8).split("\n\n", -1);
    SHORT = words(sections[0]);
    OPENINGS = words(sections[1]);
    ENDINGS = words(sections[2]);
  }

  private OrdinaryWords() {}

  private static WordSet words(String section) {
    List<String> words = new ArrayList<>();
    for (String line : section.split("\n", -1)) {
      if (!line.startsWith("#") && !line.isEmpty()) {
        words.addAll(List.of(line.split(" ", -1)));
      }
    }
    return WordSet.of(words, Alphabet.STANDARD);
  }

  static boolean isListed(FoldedText text, int from, int to) {
    return to - from <= LONGEST_LISTED && SHORT.contains(text, from, to);
  }

  static boolean isOrdinary(FoldedText text, int from, int to) {
    if (to - from <= LONGEST_LISTED) {
      return SHORT.contains(text, from, to);
    }
    if (Words.lettersEnd(text, from, to - from) < to) {
      return false;
    }
    int vowel = from;
    while (vowel < to && Words.isConsonant(text.cell(vowel))) {
      vowel++;
    }
    int end = to;
    while (end > vowel && Words.isConsonant(text.cell(end - 1))) {
      end--;
    }
    int stem = to - end > 1 && text.symbol(to - 1) == 's' ? to - 1 : to;
    return vowel < to
        && (vowel - from <= 1 || OPENINGS.contains(text, from, vowel))
        && (stem - end <= 1 || ENDINGS.contains(text, end, stem));
  }
}
