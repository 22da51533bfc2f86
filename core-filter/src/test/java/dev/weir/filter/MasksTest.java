package dev.weir.filter;

import static dev.weir.filter.Cases.assertMasks;
import static dev.weir.filter.Cases.blocking;
import static dev.weir.filter.Cases.with;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MasksTest {
  static Stream<Arguments> masks() {
    return Stream.of(
        Arguments.of(Mask.character("🐟"), "🐟🐟🐟🐟🐟 🐟.🐟🐟🐟🐟 🐟🐟"),
        Arguments.of(Mask.fixed("[…]"), "[…] […] […]"),
        Arguments.of(Mask.label(), "[profane] [profane] [profane]"),
        Arguments.of(Mask.keeping("*", true, false), "o\u0308**** o.**** o*"),
        Arguments.of(Mask.keeping("*", false, true), "****r *.***r *x"),
        Arguments.of(Mask.keeping("*", true, true), "o\u0308***r o.***r o*"),
        Arguments.of((Mask) match -> match.term().toUpperCase(Locale.ROOT), "OTTER OTTER OX"));
  }

  @ParameterizedTest
  @MethodSource("masks")
  void eachMaskWritesWhatItSays(Mask mask, String masked) {
    assertMasks(blocking("otter", "ox").mask(mask), "o\u0308tter o.tter ox", masked);
  }

  @Test
  void theMaskMayDependOnSeverityAndOneTermMayHaveASubstitute() {
    Mask mask =
        Mask.bySeverity(Map.of(Severity.MILD, Mask.keeping("*", true, true)), Mask.character("#"));

    assertMasks(
        with(
                Rule.block("otter").withSeverity(Severity.MILD),
                Rule.block("seal"),
                Rule.block("orca").withReplacement("$1"))
            .mask(mask),
        "otter seal orca",
        "o***r #### $1");
  }

  @Test
  void grawlixIsRepeatableAndSpellsNothing() {
    Filter filter = Filter.builder().mask(Mask.grawlix()).preset(Preset.HIGH_RECALL).build();

    String masked = filter.mask("ass shit bastard motherfucker");

    assertThat(masked)
        .matches("[#%&?~^ ]{29}")
        .isEqualTo(filter.mask("ass shit bastard motherfucker"));
    assertThat(filter.flags(masked)).isFalse();
  }

  @Test
  void overlappingMatchesAreBothHidden() {
    assertMasks(blocking("sea otter", "otter pup"), "a sea otter pup!", "a *** ***** ***!");
  }

  @ParameterizedTest
  @CsvSource({
    "kiss my ass, kiss my ***",
    "kiss my @$$, kiss my ***",
    "kiss my arse, kiss my ****",
    "KissMyAss, *********"
  })
  void aPhraseListedAsOneWordKeepsItsInnocentWordsWhenTypedApart(String text, String masked) {
    assertMasks(Filter.builder(), text, masked);
  }

  @Test
  void textOutsideAMatchSurvives() {
    String around = " e\u0301 👩\u200d👩\u200d👧 🇳🇱 \u200fשלום می\u200cروم \ud800 ";

    assertMasks(blocking("otter"), around + "otter" + around, around + "*****" + around);
  }

  @Test
  void invalidAndOverrideCharactersGoOnlyOnRequest() {
    String text = "a\u202eb\u202c\u0000\ud800 \u200fc\n";

    Verdict verdict = blocking("otter").stripControls(true).build().check(text);

    assertThat(verdict.censored()).contains("ab \u200fc\n");
    assertThat(verdict.flagged()).isFalse();
    assertMasks(blocking("otter"), text, null);
  }

  @Test
  void aMaskMayItselfUseAFilter() {
    Filter inner = blocking("seal").build();

    assertMasks(
        blocking("otter").mask(match -> inner.mask("a seal")), "otter, otter", "a ****, a ****");
  }
}
