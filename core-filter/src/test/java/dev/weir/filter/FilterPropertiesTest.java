package dev.weir.filter;

import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.text.BreakIterator;
import dev.weir.filter.internal.text.Graphemes;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

class FilterPropertiesTest {
  private static final List<String> TERMS =
      List.of("otter", "*seal*", "sea lion", "海豹", "물개*", "ss", "क*", "🦦", ":)");
  private static final List<Filter> FILTERS =
      List.of(
          builder().build(),
          builder().languages("auto").preset(Preset.HIGH_RECALL).fuzzy(2).build(),
          builder().without(Disguise.CASE, Disguise.ACCENTS, Disguise.INVISIBLE).build(),
          builder().transformer(FilterPropertiesTest::edits).build());

  private static Filter.Builder builder() {
    return Filter.builder().add(TERMS.stream().map(Rule::block).toList());
  }

  private static void edits(CharSequence text, Transformer.Edits edits) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) == 'x' || text.charAt(at) == '_') {
        edits.replace(at, at + 1, text.charAt(at) == 'x' ? "ss" : "");
      }
    }
  }

  /** Disguised terms among any UTF-16 units, and the characters that grapheme rules single out. */
  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.oneOf(
            Arbitraries.longs().map(seed -> new Disguiser(seed).text(TERMS)),
            Arbitraries.integers()
                .between(0, 0xFFFF)
                .map(unit -> String.valueOf((char) (int) unit)),
            Arbitraries.integers().between(0x10000, 0x1FFFF).map(Character::toString),
            Arbitraries.of(
                "\ud83d", "\ude00", "\r", "\n", "\u200d", "\ufe0f", "\u0301", "🇸", "🏽", "👩",
                "\u0600", "\u1100", "\u1161", "\u11a8", "가", "क", "\u094d", "\u093e", "ß", "\u202e",
                "\u202c"))
        .list()
        .ofMaxSize(12)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 1500)
  void spansAreInOrderInRangeAndOnGraphemeBorders(@ForAll("texts") String text) {
    BreakIterator borders = BreakIterator.getCharacterInstance();
    borders.setText(text);
    for (Filter filter : FILTERS) {
      int last = 0;
      for (Match match : filter.check(text).matches()) {
        assertThat(match.start()).isBetween(last, match.end() - 1).matches(borders::isBoundary);
        assertThat(match.end()).matches(borders::isBoundary);
        assertThat(match.raw()).isEqualTo(text.substring(match.start(), match.end()));
        last = match.start();
      }
    }
  }

  @Property(seed = "2", tries = 1500)
  void checkFlagsMaskAndExplainAgree(@ForAll("texts") String text) {
    for (Filter filter : FILTERS) {
      Verdict verdict = filter.check(text);
      assertThat(filter.flags(text))
          .isEqualTo(verdict.flagged())
          .isEqualTo(!verdict.matches().isEmpty());
      assertThat(filter.mask(text)).isEqualTo(verdict.censored().orElse(text));
      assertThat(
              filter.explain(text, null).stream()
                  .filter(f -> f.outcome() == Finding.Outcome.DECIDED)
                  .map(Finding::match))
          .containsExactlyElementsOf(verdict.matches());
    }
    Statistics.collect(FILTERS.get(0).flags(text));
    Statistics.coverage(checker -> checker.check(true).percentage(p -> p > 30));
  }

  @Property(seed = "3", tries = 1000)
  void onlyMatchedTextChanges(@ForAll("texts") String text) {
    Filter erasing = builder().languages("none").mask(Mask.fixed("")).build();
    StringBuilder rest = new StringBuilder();
    List<Match> matches = erasing.check(text).matches();
    for (int i = 0; i < text.length(); i++) {
      int at = i;
      if (matches.stream().noneMatch(match -> match.start() <= at && at < match.end())) {
        rest.append(text.charAt(at));
      }
    }
    assertThat(erasing.mask(text)).isEqualTo(rest.toString());
  }

  @Property(seed = "4", tries = 3000)
  void graphemeBordersAreThoseOfIcu(@ForAll("texts") String text) {
    BreakIterator icu = BreakIterator.getCharacterInstance();
    icu.setText(text);
    Graphemes graphemes = new Graphemes(text);
    for (int at = 0; at <= text.length(); at++) {
      assertThat(graphemes.floor(at) == at).as("at %d", at).isEqualTo(icu.isBoundary(at));
    }
  }
}
