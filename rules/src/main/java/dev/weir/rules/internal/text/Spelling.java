package dev.weir.rules.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds what a mistyped name was meant to be. */
public final class Spelling {
  private static final int LONGEST_NAME = 100;

  private Spelling() {}

  /** Returns the name with the fewest edits from {@code typed}, however many that takes. */
  public static Optional<String> nearest(String typed, Collection<String> names) {
    String start = typed.substring(0, Math.min(typed.length(), LONGEST_NAME));
    return names.stream()
        .min(
            Comparator.comparing((String name) -> !name.endsWith("." + start))
                .thenComparingInt(name -> distance(start, name))
                .thenComparing(Comparator.naturalOrder()));
  }

  /** Returns {@code ; did you mean NAME?}, or nothing if there are no names. */
  public static String suggestion(String typed, Collection<String> names) {
    return nearest(typed, names).map(name -> "; did you mean " + name + "?").orElse("");
  }

  /** Returns the edit distance, letter case aside. */
  public static int distance(String one, String other) {
    String a = one.toLowerCase(Locale.ROOT);
    String b = other.toLowerCase(Locale.ROOT);
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
