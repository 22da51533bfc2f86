package dev.weir.rules.internal.find;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegexFinderTest {
  private static List<String> found(String regex, String text) {
    List<String> found = new ArrayList<>();
    new RegexFinder(regex).find(text, (from, to) -> found.add(text.substring(from, to)));
    return found;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "((a{1000}){1000}){1000}",
        "((a{100}[)]){100}\\)){100}",
        "(a{1000})(?i){1000}",
        "(a{1000})\\Q\\E{1000}",
        "(\\Q)\\Ea{1000}){1000}",
        "(((){1000}){1000}){1000}",
        "(((?:|){1000}){1000}){1000}",
        "(?:a?){1000}(?:b?){1000}",
        "((((a?)))){1000}"
      })
  void aRegexThatWouldFillTheHeapOrTheStackIsRefused(String regex) {
    assertThatThrownBy(() -> new RegexFinder(regex)).hasMessageContaining("too large");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(){830}x", "(?:a??){1000}(?:b??){240}x", "a{0,1000}x", "(\\b){830}x"})
  void theLargestRegexNeedsLessThanTheUsualStack(String regex) throws Exception {
    FutureTask<List<String>> search = new FutureTask<>(() -> found(regex, "x"));
    new Thread(null, search, "small-stack", 768 << 10).start();
    assertThat(search.get()).containsExactly("x");
  }

  @Test
  void aMistakeInALargeRegexIsNamed() {
    assertThatThrownBy(() -> new RegexFinder("a{0,1000}(")).hasMessageContaining("missing closing");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(?i)ᲀ",
        "(?i)\\x{01C88}",
        "(?si:a|\\Qbᲄ)",
        "(?i)[\\x80-\\x{10FFFF}]",
        "(?i)[^]-\\x{2000}]",
        "(?i)((?-i)a)[\\dà-한]"
      })
  void aRegexThatWouldNeverCompileIsRefused(String regex) {
    assertThatThrownBy(() -> new RegexFinder(regex)).hasMessageContaining("(?-i:...)");
  }

  @ParameterizedTest
  @CsvSource({
    "(?i)X(?-i:[\\x80-\\x{10FFFF}]), xᲀ",
    "(?i:X)ᲀ, xᲀ",
    "(?i)[^\\x00-\\x7f]\\p{Cyrillic}, ᲀж",
    "(?i)[\\d-한]+, 1-한",
    "(?i)[а-я]+, ПРИВЕТ"
  })
  void thoseLettersCanStillBeMatched(String regex, String text) {
    assertThat(found(regex, text)).containsExactly(text);
  }

  @Test
  void aRegexThatWouldBacktrackForEverIsAnswered() {
    assertThat(found("(a+)+b|\\x{1000}{2,9}", "a".repeat(5000) + " aab")).containsExactly("aab");
  }

  @Test
  void aSearchThatWouldBeQuadraticTakesTheRestOfTheTextAsOneMatch() {
    String text = "a".repeat(60_000) + " z";
    List<String> found = found("a*b|a", "z " + text);

    assertThat(found).hasSizeLessThan(20);
    assertThat(String.join("", found)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "\\ba\\b", "(?i)A+", "a*b|a", "\\w{1,20}"})
  void everyOneOfManyOrdinaryMatchesIsFound(String regex) {
    assertThat(found(regex, "a ".repeat(30_000))).hasSize(30_000).containsOnly("a");
  }
}
