package dev.weir.rules.internal.trial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.event.StoredEvents;
import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleTrialTest {
  private static final Map<String, RuleEvent> IN_FORCE =
      StoredEvents.byId(
          List.of(
              "{'term':'walrus'}",
              "{'term':'*rat*'}",
              "{'term':'seal','scope':'zoo'}",
              "{'kind':'allow','term':'plumage'}"));

  @TempDir Path dictionaries;

  @BeforeEach
  void writeDictionary() throws IOException {
    Files.write(
        dictionaries.resolve("american-english"),
        List.of("pirate", "plum", "plum's", "plumage", "plumber", "plums", "operation", "opera"));
  }

  private RuleTrial trial(String json) {
    RuleEvent event = RuleEvent.parse(json.replace('\'', '"'));
    return new RuleTrial(
        Settings.of(Map.of(), PolicyFields.TABLE),
        IN_FORCE,
        event.defaultId(),
        event,
        dictionaries,
        InstantSource.system());
  }

  @Test
  void listsTheWordsThatATermHitsAndNoAllowTermSaves() {
    RuleTrial trial = trial("{'term':'plum*','shadow':true}");

    assertThat(trial.wordsHit(trial.dictionary().orElseThrow()))
        .containsExactly("plum", "plumber", "plums");
  }

  @Test
  void listsTheWordsThatAnAllowTermFrees() {
    RuleTrial trial = trial("{'kind':'allow','term':'opera*'}");

    assertThat(trial.wordsHit(trial.dictionary().orElseThrow())).containsExactly("operation");
  }

  @Test
  void aMessageChangesOnlyIfItsActionOrItsTextDoes() {
    RuleTrial trial = trial("{'term':'plum','scope':'zoo'}");

    assertThat(trial.change("a plum", "zoo/pool", null, null).orElseThrow().after().censored())
        .contains("a ****");
    assertThat(trial.change("a plum", "farm", null, null)).isEmpty();
    assertThat(trial.change("a walrus", "zoo", null, null)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          {'term':'plum*'}                                 => 2 ordinary words: plumber, plums;
          {'kind':'regex','term':'oper'}                   => 2 ordinary words: operation, opera;
          {'term':'plum','lang':'fi'}                      => no dictionary for "fi"
          {'term':'a','expiresAt':'2001-01-01T00:00:00Z'}  => expired
          {'kind':'allow','term':'teapot'}                 => covers nothing
          {'kind':'allow','term':'seal','scope':'farm'}    => covers nothing
          {'kind':'allow','term':'walrus'}                 => cancels the whole of the block term walrus
          {'kind':'allow','term':'wal*'}                   => cancels the whole of the block term walrus
          {'kind':'allow','term':'seal'}                   => cancels the whole of the block term seal
          {'kind':'allow','term':'*ra*'}                   => *rat*
          {'kind':'disable','term':'teapot'}               => no inherited or built-in term
          {'term':'plum'}                                  =>
          {'term':'plum','inflect':true}                   =>
          {'kind':'allow','term':'pirate'}                 =>
          {'kind':'allow','term':'rat'}                    =>
          {'kind':'allow','term':'opera*'}                 =>
          {'kind':'allow','term':'walrus tusk'}            =>
          {'kind':'disable','term':'rat','scope':'zoo'}    =>
          {'kind':'disable','term':'shit'}                 =>
          """)
  void warnsOfTheUsualMistakesAndOfNothingElse(String json, String warning) {
    if (warning == null) {
      assertThat(trial(json).warnings()).isEmpty();
    } else {
      assertThat(trial(json).warnings()).singleElement().asString().contains(warning);
    }
  }
}
