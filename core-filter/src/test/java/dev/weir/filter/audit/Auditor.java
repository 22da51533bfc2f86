package dev.weir.filter.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import dev.weir.filter.Filter;
import dev.weir.filter.Match;
import dev.weir.filter.internal.match.Term;
import dev.weir.filter.internal.pack.PackFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Runs one pack over ordinary words, and sorts the hits into settled and unsettled. */
final class Auditor {
  /** A shorter stem would confirm words that nobody has looked at. */
  private static final int SHORTEST_CONFIRMED_STEM = 5;

  private final String language;
  private final Filter filter;
  private final Set<String> listed;
  private final Set<String> confirmed;

  /** The words that were hit, by the term that hit them. */
  final Map<String, Set<String>> settled = new TreeMap<>();

  final Map<String, Set<String>> unsettled = new TreeMap<>();

  Auditor(String language) throws IOException {
    this.language = language;
    filter = Filter.builder().build();
    listed =
        PackFile.of(language).lines().stream()
            .filter(line -> !Set.of("allow", "safe").contains(line.section()))
            .flatMap(line -> line.spellings().stream())
            .map(spelling -> Term.bare(spelling).toLowerCase(Locale.ROOT))
            .collect(toSet());
    try (InputStream in = Auditor.class.getResourceAsStream("/audit/" + language + ".txt")) {
      String content = in == null ? "" : new String(in.readAllBytes(), UTF_8);
      confirmed =
          content
              .lines()
              .filter(line -> !line.startsWith("#"))
              .flatMap(line -> List.of(line.split(", *", -1)).stream())
              .collect(toSet());
    }
  }

  void runDictionaries() throws IOException {
    for (Dictionary dictionary : Dictionary.ALL) {
      if (dictionary.language().equals(language)) {
        dictionary.words().forEach(this::runWord);
      }
    }
  }

  private void runWord(String word) {
    for (Match match : filter.check(word, language).matches()) {
      // Outside German a capital marks a name, which listing the word does not make rude.
      String key = language.equals("de") ? word.toLowerCase(Locale.ROOT) : word;
      record(match, word, listed.contains(key) || isConfirmed(word));
    }
  }

  /** Looks for terms that two innocent words spell together. */
  void runPairs() throws IOException {
    List<String> words = Dictionary.COMMON_ENGLISH.words().filter(w -> !filter.flags(w)).toList();
    StringBuilder pair = new StringBuilder();
    for (String first : words) {
      for (String second : words) {
        pair.setLength(0);
        for (Match match : filter.check(pair.append(first).append(' ').append(second)).matches()) {
          // A listed word that its neighbour aims or makes rude is what context is for.
          boolean plain = match.disguises().isEmpty() && listed.contains(match.raw());
          record(match, match.raw(), plain || isConfirmed(match.raw()));
        }
      }
    }
  }

  /** Returns this language's innocent words that other packs hit, and it has not claimed. */
  Map<String, Set<String>> unclaimed() throws IOException {
    Map<String, Set<String>> words = new TreeMap<>();
    Filter all =
        Filter.builder().languages(Filter.builtInLanguages().toArray(String[]::new)).build();
    for (Dictionary dictionary : Dictionary.ALL) {
      if (dictionary.language().equals(language)) {
        dictionary
            .words()
            .filter(word -> word.length() <= 7 && !filter.flags(word, language))
            .forEach(
                word ->
                    all.check(word)
                        .matches()
                        .forEach(
                            m ->
                                words
                                    .computeIfAbsent(m.language(), l -> new TreeSet<>())
                                    .add(word)));
      }
    }
    return words;
  }

  private boolean isConfirmed(String word) {
    for (int end = SHORTEST_CONFIRMED_STEM; end <= word.length(); end++) {
      if (confirmed.contains(word.substring(0, end) + "*")) {
        return true;
      }
    }
    return confirmed.contains(word);
  }

  private void record(Match match, String word, boolean isSettled) {
    (isSettled ? settled : unsettled).computeIfAbsent(match.term(), t -> new TreeSet<>()).add(word);
  }
}
