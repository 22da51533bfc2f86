package dev.weir.filter;

import static dev.weir.filter.Cases.assertMasks;
import static dev.weir.filter.Cases.blocking;
import static dev.weir.filter.Cases.with;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisguisesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          ACCENTS        → fôlkšong
          ACCENTS        → fo\u0336\u0321lks\u0335ong
          ACCENTS        → føłksong
          COMPATIBILITY  → ｆｏｌｋｓｏｎｇ
          COMPATIBILITY  → 𝐟𝐨𝐥𝐤𝐬𝐨𝐧𝐠
          COMPATIBILITY  → ⓕolksong
          LOOK_ALIKES    → fоlкѕοng
          LOOK_ALIKES    → FOLKSOΝG
          LOOK_ALIKES    → ꜰᴏʟᴋsᴏɴɢ
          EMOJI          → f🅾️lks🅞ng
          EMOJI          → 🇫 🇴 🇱 🇰 🇸 🇴 🇳 🇬
          INVISIBLE      → folk\u200bso\u00adn\u2060g
          REVERSED       → \u202egnosklof\u202c
          LEET           → f01k$0n9
          LEET           → fol|<so|\\|g
          LEET           → foIksong
          STRETCH        → fooolkksonggg
          SELF_CENSORING → f*lks#ng
          SELF_CENSORING → folks***
          SELF_CENSORING → f--ksong
          SOUND_ALIKES   → pholqzong
          NOISE          → folk27song
          PUNCTUATION    → fo.lks~on'g
          SPACED         → f o l k s o n g
          SPACED         → f.o - l_k  s/o n g
          SPLIT          → fo lksong
          """)
  void eachDisguiseIsSeenThroughReportedAndCanBeSwitchedOff(Disguise disguise, String text) {
    Verdict verdict = blocking("folksong").build().check(text);

    assertThat(verdict.matches())
        .singleElement()
        .satisfies(m -> assertThat(m.disguises()).contains(disguise));
    assertThat(verdict.disguised()).isTrue();
    Filter without = blocking("folksong").without(disguise).build();
    assertThat(without.flags(text)).isFalse();
    assertThat(without.flags("folksong")).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          otter   → OTTER!                → *****!
          otter   → sea_otter/pup         → sea_*****/pup
          otter   → otter42               → *****42
          otter   → the otter's den       → the *****'s den
          otter   → potter                →
          otter   → öotter                →
          otter   → otter3s               →
          won     → won't                 →
          shell   → she'll                →
          shell   → she’ll                →
          shell   → sh'ell                → **'***
          otter   → ottttter              → ********
          otter   → oter                  →
          lot     → loot                  →
          raping  → rapping               →
          otter   → 0tt3r                 → *****
          otter   → o++er                 → *****
          otter   → ot.ter                → **.***
          otter   → o t t e r             → * * * * *
          otter   → o t t e e r           → * * * * * *
          otter   → an o t t e r i saw    → an * * * * * i saw
          otter   → p o t t e r           →
          otter   → o t t e r s           →
          otter   → y o u  o t t e r      → y o u  * * * * *
          cartwheel → a cart wheel        →
          cartwheel → a cart-wheel        →
          cartwheel → a cartw heel        → a ***** ****
          otter   → *****                 →
          otter   → \u202eretto\u202c and retto → \u202e*****\u202c and retto
          otter   → \u202eotter           → \u202e*****
          cop     → сор                   →
          выдра   → ВЫДРА и bыдpa         → ***** и *****
          straße  → STRASSE               → *******
          crème   → creme                 → *****
          fail    → fall                  →
          cite    → kite                  →
          """)
  void boundariesAndOrdinarySpellingHold(String term, String text, String masked) {
    assertMasks(blocking(term), text, masked);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          toast  → call 70457 now                          →
          toast  → it cost $70,457                         →
          sat    → a 547 and 54t                           →
          *bead* → 3fbead0c-91aa-4b7e-8d2c-5a1e0b6c7d88    →
          *bead* → commit 9c0b34d7e1f2                     →
          *toast* → id Xk9toastQ2mZ8pL4vB7                 →
          toast  → https://example.org/t0ast?x=70a5t       →
          *toast* → https://example.org/aToast9Z           →
          toast  → https://example.org/burnt-toast         → https://example.org/burnt-*****
          toast  → t0a57                                   → *****
          """)
  void numbersHashesAndUrlsAreNotLeet(String term, String text, String masked) {
    assertMasks(blocking(term), text, masked);
  }

  @ParameterizedTest
  @CsvSource({
    "0, walrus, walris, false",
    "1, walrus, walris, true",
    "1, walrus, wlarus, true",
    "1, walrus, walrs, true",
    "1, walrus, xwalrus, true",
    "1, walrus, seawalris, false",
    "2, walrus, wolris, false",
    "2, seal, seel, false",
    "1, narwhales, norwholes, false",
    "2, narwhales, norwholes, true"
  })
  void fuzzyMatchingIsScaledToTheTerm(int distance, String term, String text, boolean found) {
    assertThat(blocking(term).fuzzy(distance).build().flags("a " + text + "!")).isEqualTo(found);
  }

  @Test
  void caseMattersOnlyWhenItIsSwitchedOff() {
    Filter.Builder sensitive = blocking("Otter").without(Disguise.CASE);

    assertMasks(sensitive, "otter OTTER Otter 0tter", "otter OTTER ***** *****");
    assertThat(blocking("Otter").build().check("OTTER").disguised()).isFalse();
  }

  @Test
  void anAliasServesBuiltInTermsToo() {
    Filter.Builder aliased =
        Filter.builder().add(List.of(Rule.alias("sh", "ш"), Rule.alias("i", "ee")));

    assertMasks(aliased, "шit and sheet", "*** and *****");
    assertMasks(with(Rule.block("otter"), Rule.alias("o", "🍩")), "🍩tter", "*****");
  }

  @Test
  void onlyTheChosenSeparatorsAreCrossed() {
    assertMasks(blocking("otter").separators(". "), "ot.ter ot~ter", "**.*** ot~ter");
  }

  @Test
  void contractionsAndTheirSpacedNeighboursAreConfigurable() {
    assertMasks(blocking("shell").contractions(List.of("'s")), "she'll", "***'**");
    assertMasks(blocking("otter"), "it's o t t e r's", "it's * * * * *'s");
    assertMasks(blocking("otter").apostrophes(false, true), "it's o t t e r", null);
    assertMasks(blocking("otter").apostrophes(true, false), "o t t e r's", null);
  }

  @Test
  void presetsTradeRecall() {
    String text = "w4lrus w.alrus walris car pet";

    assertMasks(
        blocking("walrus", "carpet").preset(Preset.LOW_LATENCY),
        text,
        "****** w.alrus walris car pet");
    assertMasks(blocking("walrus", "carpet"), text, "****** *.***** walris car pet");
    assertMasks(
        blocking("walrus", "carpet").preset(Preset.HIGH_RECALL),
        text,
        "****** *.***** ****** *** ***");
  }
}
