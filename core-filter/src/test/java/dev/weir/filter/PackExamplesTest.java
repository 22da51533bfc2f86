package dev.weir.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.filter.internal.match.Term;
import dev.weir.filter.internal.pack.PackFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each line of {@code examples/LANGUAGE.txt} is {@code mask}, {@code flag} or {@code pass}, and a
 * text.
 */
class PackExamplesTest {
  private static final Filter FILTER = Filter.builder().build();

  static List<String> languages() {
    return Filter.builtInLanguages();
  }

  @ParameterizedTest
  @MethodSource("languages")
  void everyExampleGetsItsAction(String language) throws IOException {
    List<String> examples;
    try (InputStream in = getClass().getResourceAsStream("/examples/" + language + ".txt")) {
      examples =
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .filter(l -> !l.isBlank() && !l.startsWith("#"))
              .toList();
    }
    assertThat(examples).anyMatch(e -> e.startsWith("mask ")).anyMatch(e -> e.startsWith("pass "));
    assertThat(examples)
        .allSatisfy(
            example -> {
              Verdict verdict = FILTER.check(example.substring(5), language);
              assertThat(verdict.action().name())
                  .as("%s", verdict.matches())
                  .isEqualToIgnoringCase(example.substring(0, 4));
            });
  }

  @ParameterizedTest
  @MethodSource("languages")
  void everyListedSpellingIsFoundUnlessAnExceptionNamesIt(String language) {
    Filter contextFree = Filter.builder().preset(Preset.HIGH_RECALL).fuzzy(0).build();
    List<PackFile.Line> lines = PackFile.of(language).lines();
    List<String> exceptions =
        lines.stream()
            .filter(line -> line.section().equals("allow"))
            .flatMap(line -> line.spellings().stream().map(Term::bare))
            .toList();

    assertThat(
            lines.stream()
                .filter(line -> !Set.of("allow", "safe").contains(line.section()))
                // A stem need not be a word by itself, and its exceptions may hold it.
                .flatMap(line -> line.spellings().stream().filter(term -> !term.contains("*")))
                .filter(term -> !exceptions.contains(term) && !contextFree.flags(term, language)))
        .isEmpty();
  }
}
