package dev.weir.rules.internal.lists;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.event.StoredEvents;
import dev.weir.rules.internal.text.SavedFile;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RuleExportTest {
  private static Map<String, RuleEvent> roundTrip(Map<String, RuleEvent> rules, ListFormat format) {
    String text = RuleExport.write(rules, format, Map.of());
    return RuleFile.read(SavedFile.of("standard input", text).file(), null, Map.of());
  }

  @ParameterizedTest
  @EnumSource(names = {"JSONL", "CSV"})
  void everyKindAndFieldSurvives(ListFormat format) {
    Map<String, RuleEvent> rules = StoredEvents.byId(StoredEvents.lines());

    assertThat(roundTrip(rules, format)).isEqualTo(rules);
  }

  @ParameterizedTest
  @EnumSource
  void plainTermsSurviveInEveryFormat(ListFormat format) {
    Map<String, RuleEvent> rules =
        StoredEvents.byId(
            List.of(
                "{'term':'term'}", "{'term':'well, well'}", "{'term':'海象*'}", "{'term':'a;b'}"));

    assertThat(roundTrip(rules, format)).isEqualTo(rules);
  }

  @Test
  void actionsPatternsAndAllowTermsSurviveAsDiscordRules() {
    Map<String, RuleEvent> rules =
        StoredEvents.byId(
            List.of(
                "{'term':'a','action':'block'}",
                "{'kind':'regex','term':'B+','action':'flag'}",
                "{'kind':'regex','term':'(?i)c+'}",
                "{'kind':'allow','term':'d'}"));

    assertThat(roundTrip(rules, ListFormat.DISCORD)).isEqualTo(rules);
  }

  @ParameterizedTest
  @EnumSource(names = {"LINES", "COMMAS", "DISCORD"})
  void aFormatThatWouldLoseAFieldIsRefused(ListFormat format) {
    Map<String, RuleEvent> rules = StoredEvents.byId(List.of("{'term':'a','scope':'zoo'}"));

    assertThatThrownBy(() -> RuleExport.write(rules, format, Map.of()))
        .hasMessageContaining("zoo:block:a");
    assertThat(RuleExport.write(rules, format, Map.of("scope", "zoo"))).contains("a");
  }

  @Property(seed = "1", tries = 1000)
  void noCellIsAFormulaAndEveryCellComesBack(
      @ForAll
          @StringLength(max = 8)
          @Chars({'=', '+', '-', '@', '\'', '"', ';', ',', '\t', ' ', 'a'})
          String text) {
    Map<String, RuleEvent> rules =
        Map.of(text + "x", RuleEvent.of(Map.of("term", text + "x", "replacement", text)));

    assertThat(RuleExport.write(rules, ListFormat.CSV, Map.of()))
        .doesNotContainPattern("(?m)(^\"|[;\\t])[\" ]*[=+@-]");
    assertThat(roundTrip(rules, ListFormat.CSV)).isEqualTo(rules);
  }

  @Test
  void anIdWithALineBreakIsRefusedInCsv() {
    Map<String, RuleEvent> rules = Map.of("a\r\nb", RuleEvent.of(Map.of("term", "a")));
    assertThatThrownBy(() -> roundTrip(rules, ListFormat.CSV)).hasMessageContaining("jsonl");
    assertThat(roundTrip(rules, ListFormat.JSONL)).isEqualTo(rules);
  }
}
