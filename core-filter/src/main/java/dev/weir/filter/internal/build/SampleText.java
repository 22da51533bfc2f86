package dev.weir.filter.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.filter.internal.match.Term;
import dev.weir.filter.internal.pack.PackFile;
import dev.weir.filter.internal.text.Binary;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Nonsense with the texture of English chat, by which a gate's states are chosen. Seeded. */
final class SampleText {
  private static final int LENGTH = 3_000_000;

  /** What may follow a word, the commonest first. */
  private static final List<String> BREAKS =
      List.of(
          ". ",
          ", ",
          " @",
          "? ",
          "! ",
          "'s ",
          "-",
          ": ",
          " \"",
          "\" ",
          "... ",
          " #",
          " (",
          ") ",
          " 1",
          " 20",
          "\n",
          "/",
          ".",
          " - ",
          "!! ",
          " 3 ",
          " 5",
          "0 ",
          " & ",
          " $",
          "’s ",
          " 😂",
          " http://",
          " RT @",
          ".com/",
          " 1.2.",
          " www.");

  private final Random random = new Random(1);
  private final List<String> words =
      new String(Binary.resource("common.txt"), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .flatMap(line -> Stream.of(line.split(" ", -1)))
          .toList();
  private final List<String> terms =
      PackFile.of("en").lines().stream()
          .flatMap(line -> line.spellings().stream().limit(3).map(Term::bare))
          .toList();

  private SampleText() {}

  static String english() {
    SampleText sample = new SampleText();
    StringBuilder text = new StringBuilder();
    while (text.length() < LENGTH) {
      text.append(sample.word()).append(sample.random.nextInt(6) == 0 ? sample.pick(BREAKS) : " ");
    }
    return text.toString();
  }

  /** Mostly a common word; else two spliced, in place of all the rarer words; seldom a term. */
  private String word() {
    int kind = random.nextInt(100);
    if (kind >= 25) {
      return kind < 97 ? pick(words) : pick(terms);
    }
    String head = words.get(random.nextInt(words.size()));
    int cut = random.nextInt(head.length());
    while (true) {
      String tail = words.get(random.nextInt(words.size()));
      int joint = tail.indexOf(head.charAt(cut));
      if (joint >= 0) {
        return head.substring(0, cut) + tail.substring(joint);
      }
    }
  }

  /** Picks by Zipf's law. */
  private String pick(List<String> ranked) {
    return ranked.get((int) (3 * Math.pow(ranked.size() / 3.0 + 1, random.nextDouble())) - 3);
  }
}
