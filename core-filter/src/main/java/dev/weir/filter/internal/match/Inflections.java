package dev.weir.filter.internal.match;

import java.util.ArrayList;
import java.util.List;

/** The regular English endings of a word. */
public final class Inflections {
  private static final List<String> ENDINGS = List.of("ed", "er", "ers", "ing", "ings", "in", "y");

  private Inflections() {}

  /** Returns {@code term} and its inflections. A phrase inflects its last word. */
  public static List<String> of(String term) {
    List<String> forms = new ArrayList<>(List.of(term));
    int length = term.length();
    char last = Character.toLowerCase(term.charAt(length - 1));
    if (length < 2 || !Character.isLetter(last)) {
      return forms;
    }
    char before = Character.toLowerCase(term.charAt(length - 2));
    String stem = term.substring(0, length - 1);
    forms.add(term + "s");
    if ("sxzo".indexOf(last) >= 0 || (last == 'h' && (before == 'c' || before == 's'))) {
      forms.add(term + "es");
    }
    if (last == 'y' && !isVowel(before)) {
      List.of("ies", "ied", "ier", "iest", "ying").forEach(ending -> forms.add(stem + ending));
      return forms;
    }
    boolean shortVowel =
        isVowel(before)
            && "aeiouwxy".indexOf(last) < 0
            && (length == 2 || !isVowel(Character.toLowerCase(term.charAt(length - 3))));
    // One syllable always doubles ("hop" gives "hopped", not "hoped"); more depend on stress.
    boolean oneSyllable = term.chars().filter(c -> isVowel((char) c)).count() == 1;
    for (String ending : ENDINGS) {
      if (shortVowel) {
        forms.add(term + last + ending);
      }
      if (!(shortVowel && oneSyllable)) {
        boolean dropsE = last == 'e' && (before != 'e' || ending.startsWith("e"));
        forms.add((dropsE ? stem : term) + ending);
      }
    }
    return forms;
  }

  private static boolean isVowel(char letter) {
    return "aeiou".indexOf(letter) >= 0;
  }
}
