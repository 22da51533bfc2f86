package dev.weir.benchmarks.filter;

import dev.weir.filter.Rule;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Seeded, pronounceable terms, which share their first letters with real words as real terms do.
 */
public final class MadeUpTerms {
  private static final String[] OPENINGS =
      "t t s s n r l d m c p b f h w g v k th st sh ch pr tr br cl gr sp".split(" ", -1);
  private static final String VOWELS = "eeeaaaooiiu";

  private MadeUpTerms() {}

  /** Of every hundred, five are phrases, four end in a wildcard and one has one at both ends. */
  public static List<Rule> rules(int count) {
    Random random = new Random(7);
    Set<String> terms = new LinkedHashSet<>();
    while (terms.size() < count) {
      int kind = random.nextInt(100);
      String word = word(random, (kind < 5 ? 7 : 5) + random.nextInt(5));
      terms.add(
          kind == 0
              ? "*" + word + "*"
              : kind < 5 ? word + "*" : kind < 10 ? word + " " + word(random, 5) : word);
    }
    List<Rule> rules = new ArrayList<>();
    terms.forEach(term -> rules.add(Rule.block(term)));
    return rules;
  }

  private static String word(Random random, int length) {
    StringBuilder word = new StringBuilder();
    while (word.length() <= length) {
      word.append(OPENINGS[random.nextInt(OPENINGS.length)]);
      word.append(VOWELS.charAt(random.nextInt(VOWELS.length())));
    }
    return word.substring(random.nextInt(5) == 0 ? 1 : 0).substring(0, length);
  }
}
