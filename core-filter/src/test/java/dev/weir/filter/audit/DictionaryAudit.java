package dev.weir.filter.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Run by the script {@code core-filter/audit}. */
class DictionaryAudit {
  static List<String> languages() {
    String chosen = System.getProperty("audit.languages", "");
    return chosen.isEmpty()
        ? Dictionary.ALL.stream().map(Dictionary::language).distinct().toList()
        : List.of(chosen.split(",", -1));
  }

  @ParameterizedTest
  @MethodSource("languages")
  void everyOrdinaryWordThatIsHitIsListedOrConfirmed(String language) throws IOException {
    assertThat(Dictionary.ALL).extracting(Dictionary::language).contains(language);
    Auditor auditor = new Auditor(language);
    auditor.runDictionaries();
    if (language.equals("en")) {
      auditor.runPairs();
    }
    if (Boolean.getBoolean("audit.all")) {
      System.out.printf("%s, settled:%n%s%n", language, lines(auditor.settled));
      System.out.printf(
          "%s, short words that other packs hit:%n%s%n", language, lines(auditor.unclaimed()));
    }
    assertThat(auditor.settled).as("the rude words in the dictionary").isNotEmpty();
    assertThat(lines(auditor.unsettled))
        .as("%s: list each in the pack, allow it there, or confirm it in audit/%1$s.txt", language)
        .isEmpty();
  }

  static String lines(Map<String, Set<String>> words) {
    return words.entrySet().stream()
        .map(entry -> entry.getKey() + ": " + String.join(", ", entry.getValue()))
        .collect(Collectors.joining("\n"));
  }
}
