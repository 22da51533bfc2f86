package dev.weir.filter;

import static dev.weir.filter.Cases.blocking;
import static dev.weir.filter.Cases.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.StringReader;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
  private static final Filter ENGLISH = Filter.builder().build();

  @Test
  void aMatchSaysWhatWasFoundAndWhere() {
    assertThat(ENGLISH.check(CharBuffer.wrap("🙂 well sh1t")).matches())
        .extracting(
            Match::term,
            Match::raw,
            Match::start,
            Match::end,
            Match::language,
            Match::category,
            Match::severity)
        .containsExactly(tuple("shit", "sh1t", 8, 12, "en", "profane", Severity.MODERATE));
  }

  @Test
  void thresholdsAskAboutCategoryAndSeverityTogether() {
    Verdict verdict =
        with(
                Rule.block("otter").withCategory("offensive"),
                Rule.block("seal").withSeverity(Severity.SEVERE))
            .build()
            .check("otter seal");

    assertThat(verdict.is("offensive", Severity.MODERATE)).isTrue();
    assertThat(verdict.is("offensive", Severity.SEVERE)).isFalse();
    assertThat(verdict.is(Severity.SEVERE)).isTrue();
  }

  @Test
  void thePolicyDecidesAndTheStrongestActionWins() {
    Filter filter =
        Filter.builder()
            .policy((category, severity) -> severity == Severity.MILD ? Action.PASS : Action.BLOCK)
            .build();

    assertThat(filter.check("crap").action()).isEqualTo(Action.PASS);
    assertThat(filter.check("crap shit").action()).isEqualTo(Action.BLOCK);
    assertThat(filter.check("crap shit").censored()).contains("crap ****");
  }

  @ParameterizedTest
  @CsvSource({
    "WHY IS THIS SO SLOW, true, false",
    "ПОЧЕМУ ТАК МЕДЛЕННО, true, false",
    "NASA and the ESA agree, false, false",
    "OK, false, false",
    "nooooooo, false, false",
    "noooooooo, false, true",
    "what!!!!!!!!, false, true",
    "a          b, false, false"
  })
  void spamSignsAreReported(String text, boolean shouting, boolean repeats) {
    Verdict verdict = ENGLISH.check(text);

    assertThat(List.of(verdict.shouting(), verdict.longRepeats()))
        .containsExactly(shouting, repeats);
  }

  @Test
  void cleanTextIsReturnedAsItIsWithASharedVerdict() {
    String text = "a perfectly nice message";

    assertThat(ENGLISH.mask(text)).isSameAs(text);
    assertThat(ENGLISH.check(text)).isSameAs(ENGLISH.check("another"));
  }

  @Test
  void aYesOrNoCheckDoesNotReadFarPastTheFirstHit() {
    CharBuffer text = CharBuffer.wrap("an otter " + "swims ".repeat(100_000));
    int[] furthest = {0};
    CharSequence watched =
        new CharSequence() {
          @Override
          public int length() {
            return text.length();
          }

          @Override
          public char charAt(int index) {
            furthest[0] = Math.max(furthest[0], index);
            return text.charAt(index);
          }

          @Override
          public CharSequence subSequence(int start, int end) {
            furthest[0] = Math.max(furthest[0], end);
            return text.subSequence(start, end);
          }
        };

    assertThat(blocking("otter").build().flags(watched)).isTrue();
    assertThat(furthest[0]).isLessThan(10_000);
  }

  @Test
  void aReaderGivesWhatTheWholeTextGives() throws IOException {
    String text = "one 0tter, 🙂 a potter and a sea o t t e r\n".repeat(2_000);
    Filter filter = blocking("otter").build();
    StringBuilder out = new StringBuilder();
    List<Match> matches = new ArrayList<>();

    filter.mask(new StringReader(text), out, null, matches::add);

    assertThat(out.toString()).isEqualTo(filter.mask(text));
    assertThat(matches).hasSize(4_000).isEqualTo(filter.check(text).matches());
  }

  @Test
  void manyThreadsShareOneFilter() {
    List<String> terms =
        List.of("shit", "class", "bastard", "you idiot", "push it", "son of a bitch");
    List<String> texts =
        IntStream.range(0, 20_000).mapToObj(seed -> new Disguiser(seed).text(terms)).toList();

    List<String> together = texts.parallelStream().map(ENGLISH::mask).toList();

    assertThat(together).isEqualTo(texts.stream().map(ENGLISH::mask).toList()).isNotEqualTo(texts);
  }
}
