package dev.weir.filter;

import static dev.weir.filter.Cases.assertMasks;
import static dev.weir.filter.Cases.blocking;
import static dev.weir.filter.Cases.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.weir.filter.Finding.Outcome;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static Filter.Builder english(Rule... rules) {
    return Filter.builder().add(List.of(rules));
  }

  @Test
  void disablingABuiltInTermDisablesAllItsSpellings() {
    assertMasks(
        english(Rule.disable("shit")), "shit shitty sh1t shyt crap", "shit shitty sh1t shyt ****");
  }

  @Test
  void oneSpellingOrOneExceptionCanBeDisabled() {
    assertMasks(english(Rule.disable("crappy")), "crap crappy", "**** crappy");
    assertMasks(english(Rule.disable("moby dick")), "moby dick", "moby ****");
  }

  @Test
  void aDerivedFilterLeavesItsParentAlone() {
    Filter parent = blocking("otter*").build();
    Filter.Builder child =
        parent.toBuilder().add(List.of(Rule.disable("otter"), Rule.block("seal")));

    assertMasks(child, "otters seal", "otters ****");
    assertMasks(child.add(List.of(Rule.block("otter"))), "otter", "*****");
    assertThat(parent.mask("otters seal")).isEqualTo("****** seal");
  }

  @Test
  void anInnerRuleRatesAnOuterTermAgainEvenDownwards() {
    Verdict verdict =
        english(Rule.block("crap").withAction(Action.FLAG).withCategory("mine"))
            .build()
            .check("crappy");

    assertThat(verdict.matches())
        .extracting(Match::category, Match::action)
        .containsExactly(tuple("mine", Action.FLAG));
    assertThat(verdict.censored()).isEmpty();
    assertMasks(english(Rule.block("crap").withAction(Action.PASS)), "crap", null);
  }

  @Test
  void aLongerButWeakerMatchUnmasksNothing() {
    assertMasks(
        with(Rule.block("big otter").withAction(Action.FLAG), Rule.block("otter")),
        "big otter",
        "big *****");
  }

  @Test
  void aBuiltInExceptionDoesNotWeakenTheCallersRule() {
    assertMasks(english(Rule.block("laude")), "cum laude", "cum *****");
  }

  @Test
  void shadowRulesReportAndChangeNothing() {
    Verdict verdict =
        with(Rule.block("otter").asShadow(), Rule.block("seal"), Rule.allow("seal").asShadow())
            .build()
            .check("otter seal");

    assertThat(verdict.shadowMatches()).extracting(Match::raw).containsExactly("otter");
    assertThat(verdict.censored()).contains("otter ****");
  }

  @Test
  void everyKindOfRuleExpiresByTheClock() {
    Instant end = Instant.parse("2030-01-01T00:00:00Z");
    AtomicReference<Instant> now = new AtomicReference<>(end.minusMillis(1));
    Filter filter =
        english(
                Rule.block("otter").withExpiry(end),
                Rule.disable("crap").withExpiry(end),
                Rule.allow("damn").withExpiry(end),
                Rule.alias("i", "ee").withExpiry(end))
            .clock(now::get)
            .build();

    assertThat(filter.mask("otter crap damn sheet")).isEqualTo("***** crap damn *****");
    now.set(end);
    assertThat(filter.mask("otter crap damn sheet")).isEqualTo("otter **** **** sheet");
  }

  @Test
  void explainSaysWhatBecameOfEachMatch() {
    Rule allow = Rule.allow("sea otter");
    Rule disable = Rule.disable("crap");
    Rule longer = Rule.block("otter pup");

    List<Finding> findings =
        english(Rule.block("otter"), longer, allow, disable)
            .build()
            .explain("sea otter, crap, 0tter pup, a stupid bug", null);

    assertThat(findings)
        .extracting(f -> f.match().raw(), Finding::outcome, Finding::cause)
        .containsExactly(
            tuple("otter", Outcome.ALLOWED, allow),
            tuple("crap", Outcome.DISABLED, disable),
            tuple("0tter pup", Outcome.DECIDED, null),
            tuple("0tter", Outcome.OUTRANKED, longer),
            tuple("stupid", Outcome.INNOCENT, null));
  }

  @Test
  void explainNamesABuiltInTermOnceHoweverManyLinesListIt() {
    assertThat(english().build().explain("well sh1t", null))
        .extracting(f -> f.match().term(), Finding::outcome)
        .containsExactly(tuple("shit", Outcome.DECIDED));
  }
}
