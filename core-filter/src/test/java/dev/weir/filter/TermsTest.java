package dev.weir.filter;

import static dev.weir.filter.Cases.assertMasks;
import static dev.weir.filter.Cases.blocking;
import static dev.weir.filter.Cases.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TermsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          pear*              → pearls, spear        → ******, spear
          pear*              → p e a r l s          → * * * * * *
          *berry             → mulberry berrylike   → ******** berrylike
          *fig*              → configure if igloo   → ********* if igloo
          *fig*,!*config*    → reconfigured figs    → reconfigured ****
          pear*,!pearl       → pearl pearls         → pearl ******
          pear,!prickly pear → Prickly-Pear, a pear → Prickly-Pear, a ****
          pear,!prickly pear → prickly. Pear        → prickly. ****
          penal,!pen al      → penal                → *****
          plum,!prickly pear → prickly pear plum    → prickly pear ****
          bag of beans       → bag   of-beans       → ***   **-*****
          bag of beans       → bagofbeans           → **********
          bag of beans       → bag of all my beans  →
          bag of beans       → bag of the my beans  → *** ** *** ** *****
          bag of beans       → bag of a the my beans →
          red,red herring    → red herring, red     → *** *******, ***
          sea-lion           → sea-lion, sea lion   → ********, *** ****
          sea-lion           → sealion s3a lion     → ******* *** ****
          x-ray*             → xrays, box rays      → *****, box rays
          lion,!sea-lion     → a sea lion, a lion   → a sea lion, a ****
          1-0                → 10, 1 0, 1-0         → 10, 1 0, ***
          a.b                → axb a.b              → axb ***
          (x+)+y             → xxy (x+)+y           → xxy ******
          a*b                → a*b aab              → *** aab
          海豹               → 这是海豹吗           → 这是**吗
          海豹               → 海 豹，海，豹        → * *，海，豹
          鯨魚               → 鲸鱼                 → **
          *ラッコ*           → あのﾗｯｺだ            → あの***だ
          カ                 → ガ                   →
          แมว                → รักแมวมาก            → รัก***มาก
          물개*              → 물개야 ㅁㅜㄹ개      → *** ****
          물                 → 무리                 →
          كلب                → کَلـب                → ***
          """)
  void termsMatchAsWritten(String terms, String text, String masked) {
    assertMasks(blocking(terms.split(",", -1)), text, masked);
  }

  @ParameterizedTest
  @CsvSource({
    "honk, honks honked honking honkers, true",
    "hop, hops hopped hopping, true",
    "hop, hoped hoping, false",
    "bake, bakes baked baking baker, true",
    "bully, bullies bullied bullying, true",
    "hush, hushes, true",
    "honk, honkytonk, false"
  })
  void inflectedTermsTakeTheRegularEndings(String term, String words, boolean found) {
    Filter filter = with(Rule.block(term).asInflected()).build();

    assertThat(words.split(" ", -1)).allMatch(word -> filter.flags(word) == found);
    assertThat(words.split(" ", -1)).noneMatch(blocking(term).build()::flags);
  }

  @ParameterizedTest
  @CsvSource({
    "junk.example, JUNK.example, true",
    "junk.example, junk example, false",
    "junk.example, j\u200bunk.example, false",
    "junk, junnnk, false",
    "junk, jünk, false",
    "café, CAFÉ, true",
    "café, cafe, false",
    "big deal, big  deal, true",
    "big deal, big-deal, false",
    ":), hi:), true",
    "f#, in f# minor, true"
  })
  void exactTermsHaveNoDisguises(String term, String text, boolean found) {
    assertThat(with(Rule.block(term).asExact()).build().flags(text)).isEqualTo(found);
  }

  @ParameterizedTest
  @CsvSource({
    "WORD, *** figs unfig unfigs",
    "PREFIX, *** **** unfig unfigs",
    "SUFFIX, *** figs ***** unfigs",
    "ANYWHERE, *** **** ***** ******"
  })
  void aListHasOneBoundaryMode(Boundary boundary, String masked) {
    TermList list = TermList.of(List.of(Rule.block("fig")), boundary);

    assertMasks(Filter.builder().add(list), "fig figs unfig unfigs", masked);
  }

  @Test
  void aWildcardMustCoverItsShareOfTheWord() {
    assertMasks(blocking("*fig*").minimumWordShare(0.5), "figs configure", "**** configure");
  }

  @Test
  void stopWordsAreConfigurable() {
    assertMasks(blocking("red fox").stopWords(1, List.of("old")), "red old fox", "*** *** ***");
    assertMasks(blocking("red fox").stopWords(0, List.of("old")), "red old fox", null);
  }

  @Test
  void aSafePhraseCoversOnlyAWholeMessage() {
    Filter filter = with(Rule.block("otter"), Rule.safe("Good otter")).build();

    assertThat(filter.flags("good otter!")).isFalse();
    assertThat(filter.isSafe("GOOD, otter", null)).isTrue();
    assertThat(filter.flags("good otter you")).isTrue();
    assertThat(Filter.builder().build().isSafe("Good game!", null)).isTrue();
    assertThat(Filter.builder().build().isSafe("good game @$$", null)).isFalse();
  }

  @Test
  void aFinderIsARuleLikeAnyOther() {
    Rule digits = Rule.find("digits", (text, spans) -> spans.add(3, 6)).withCategory("pii");

    assertMasks(with(digits), "no 123", "no ***");
    assertMasks(with(digits, Rule.allow("no 123")), "no 123", null);
    assertMasks(with(digits).add(List.of(Rule.disable("digits"))), "no 123", null);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> with(digits).build().check("no"))
        .withMessageContaining("digits");
  }

  @Test
  void transformersKeepTheOffsetsOfTheOriginal() {
    Filter filter =
        blocking("otter")
            .transformer(replacing("&amp;", "&"))
            .transformer(replacing("&#111;", "o"))
            .build();

    Verdict verdict = filter.check("x &amp; &amp;#111;tter!");

    assertThat(verdict.matches()).extracting(Match::raw).containsExactly("&amp;#111;tter");
    assertThat(verdict.censored()).contains("x &amp; **************!");
  }

  private static Transformer replacing(String from, String to) {
    return (text, edits) -> {
      for (int at = text.toString().indexOf(from);
          at >= 0;
          at = text.toString().indexOf(from, at + 1)) {
        edits.replace(at, at + from.length(), to);
      }
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "*", "* *", "\u200b", "*\u0301*"})
  void aTermThatShowsNothingIsRefusedByName(String term) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Rule.block(term))
        .withMessageContaining('"' + term + '"');
  }

  @Test
  void anOverLongTermIsRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Rule.block("otter".repeat(41)))
        .withMessageContainingAll("otterotter", "205", "200");
  }

  @Test
  void aListIsADictionaryToo() {
    Rule car = Rule.block("car");
    Rule carPark = Rule.block("car park*");
    TermList list = TermList.of(List.of(car, carPark, Rule.allow("car parks")));

    assertThat(list.lookup("CÄR")).contains(car);
    assertThat(list.lookup("cars")).isEmpty();
    assertThat(list.lookup("ca")).isEmpty();
    assertThat(list.longestPrefix("a car  parks", 2))
        .contains(new TermList.Prefix(carPark, 11, "s"));
    assertThat(list.longestPrefix("a carp", 2)).contains(new TermList.Prefix(car, 5, "p"));
    assertThat(list.longestPrefix("a carp", 0)).isEmpty();
    assertThat(TermList.of(List.of(Rule.block("car-park"))).longestPrefix("car park", 0)).isEmpty();
  }
}
