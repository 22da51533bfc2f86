package dev.weir.rules.internal.lists;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.event.StoredEvents;
import dev.weir.rules.internal.text.SavedFile;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RuleFileTest {
  private static Map<String, RuleEvent> read(String name, String text) {
    return RuleFile.read(SavedFile.of(name, text).file(), null, Map.of());
  }

  private static Map<String, RuleEvent> events(String... json) {
    return StoredEvents.byId(List.of(json));
  }

  private static List<String> problems(String name, String text) {
    return catchThrowableOfType(BadRowsException.class, () -> read(name, text)).problems();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "walrus\nsour grapes\nplum*\n",
        "\ufeff# fruit and so on\r\n\r\n  walrus \r\n\u00a0\r\nsour grapes\r\nplum*\r\nwalrus",
        "walrus, sour grapes, plum*",
        "walrus,,sour grapes, \nplum*,\n",
        "walrus; sour grapes; plum*",
        "walrus\tsour grapes\tplum*",
        "```\n\"walrus\", \"sour grapes\", \"plum*\"\n```",
        "Term\nwalrus\nsour grapes\nplum*",
        "{\"term\":\"walrus\"}\n \n{\"term\":\"sour grapes\"}\n{\"term\":\"plum*\"}",
        "[\n {\"term\":\"walrus\"},\n {\"term\":\"sour grapes\"},\n {\"term\":\"plum*\"},\n]"
      })
  void listsInAnyShapeGiveTheSameTerms(String text) {
    assertThat(read("list", text))
        .isEqualTo(events("{'term':'walrus'}", "{'term':'sour grapes'}", "{'term':'plum*'}"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "term,severity,inflect\nwalrus,severe,true\n\"a, b\",,\n",
        "Our list\n\nTERM ;Severity;Inflect;\n walrus ; SEVERE ;TRUE;\n;;;\n  \na, b;;;",
        "sep=\t\ninflect\tseverity\tword\tnotes\nyes\tsevere\twalrus\tsince May\n\t\ta, b\t\n",
        "\"term\", \"severity\", \"inflect\"\r\"walrus\", \"severe\", \"1\"\r\"a, b\", \"\", \"\""
      })
  void tablesInAnyShapeGiveTheSameRules(String text) {
    assertThat(read("rules.CSV", text))
        .isEqualTo(
            events("{'term':'walrus','severity':'severe','inflect':true}", "{'term':'a, b'}"))
        .isEqualTo(read("standard input", text));
  }

  @Test
  void signsInAPlainListStayPartOfTheirTerms() {
    assertThat(read("list.txt", "#hashtag\n;)\nterm\n\"well, well\"\n[x]\n6\" nail").values())
        .extracting(RuleEvent::term)
        .containsExactly("#hashtag", ";)", "term", "well, well", "[x]", "6\" nail");
  }

  @Test
  void anAmbiguousFileNamesTheCause() {
    assertThatThrownBy(() -> read("list.txt", "one\ntwo\nwell, well\nthree"))
        .hasMessageContainingAll("line 3", "lines or commas");
    assertThatThrownBy(() -> read("rules.csv", "walrus,severe\nplum,mild"))
        .hasMessageContaining("no header");
    assertThatThrownBy(() -> read("rules.csv", "term,scoop\nwalrus,zoo"))
        .hasMessageContaining("did you mean scope?");
  }

  @Test
  void everyBadRowIsReportedByItsLine() {
    assertThat(problems("r.csv", "Title\nterm,severity\na,mild\n\nb,awful\n,mild\nc,mild,x\n\"d"))
        .satisfiesExactly(
            problem -> assertThat(problem).startsWith("r.csv, line 5: severity"),
            problem -> assertThat(problem).startsWith("r.csv, line 6: term is missing"),
            problem -> assertThat(problem).startsWith("r.csv, line 7: the row has more values"),
            problem -> assertThat(problem).startsWith("r.csv, line 8: a quoted value"));
    assertThat(problems("r.jsonl", "{\"term\":\"a\"}\n{oops\n\n{\"term\":\"*\"}"))
        .satisfiesExactly(
            problem -> assertThat(problem).startsWith("r.jsonl, line 2: not valid JSON"),
            problem -> assertThat(problem).startsWith("r.jsonl, line 4: the term"));
  }

  @Test
  void twoRulesForOneTermAreBothKeptUnlessTheyClaimOneId() {
    assertThat(read("r.csv", "term,shadow\na,true\na,false"))
        .containsOnlyKeys("block:a", "block:a#2");
    assertThat(problems("r.csv", "id,term\nx,a\nx,b"))
        .singleElement()
        .asString()
        .contains("line 3");
  }

  @Test
  void defaultsFillOnlyWhatARowLacksAndCanHave() {
    SavedFile saved = SavedFile.of("r.csv", "term,kind,scope\na,,\nb,allow,farm");

    assertThat(RuleFile.read(saved.file(), null, Map.of("scope", "zoo", "shadow", true)))
        .isEqualTo(
            events(
                "{'term':'a','scope':'zoo','shadow':true}",
                "{'term':'b','kind':'allow','scope':'farm'}"));
  }

  @Test
  void discordRulesKeepTheirActionsAndSayWhatIsLeftOut() {
    SavedFile saved =
        SavedFile.of(
            "automod.json",
            """
            [{
              "id": "1", "name": "Fruit", "trigger_type": 1, "enabled": true,
              "actions": [{"type": 2, "metadata": {"channel_id": "5"}}, {"type": 1}],
              "trigger_metadata": {
                "keyword_filter": ["plum*", " "], "regex_patterns": ["fi+g"], "allow_list": ["plumber"]
              },
              "exempt_roles": ["7"]
            },
            {"trigger_type": 1, "actions": [{"type": 2}], "trigger_metadata": {"keyword_filter": ["a"]}},
            {"name": "Old", "trigger_type": 1, "enabled": false, "trigger_metadata": {"keyword_filter": ["b"]}},
            {"name": "Mentions", "trigger_type": 5, "trigger_metadata": {"mention_total_limit": 9}}]
            """);

    assertThat(RuleFile.read(saved.file(), null, Map.of()))
        .isEqualTo(
            events(
                "{'term':'plum*','action':'block'}",
                "{'kind':'regex','term':'(?i)fi+g','action':'block'}",
                "{'kind':'allow','term':'plumber'}",
                "{'term':'a','action':'flag'}"));
    assertThat(saved.notices())
        .satisfiesExactly(
            notice -> assertThat(notice).contains("line 1", "Fruit", "exempts roles"),
            notice -> assertThat(notice).contains("Old", "not enabled"),
            notice -> assertThat(notice).contains("Mentions", "skipped"));
  }

  @Test
  void syncRemovesOnlyWhatItsSelectionCovers() {
    Map<String, RuleEvent> current =
        events(
            "{'term':'a','scope':'zoo'}",
            "{'term':'b','scope':'zoo'}",
            "{'term':'c','scope':'zoo/pool'}",
            "{'term':'d','scope':'zoology'}");
    Map<String, RuleEvent> file =
        events(
            "{'term':'a','scope':'zoo'}",
            "{'term':'b','scope':'zoo','severity':'mild'}",
            "{'term':'e','scope':'zoo'}");

    ImportPlan plan = ImportPlan.of(current, file, new RuleSelection("zoo", null, ""));

    assertThat(plan.added()).containsOnlyKeys("zoo:block:e");
    assertThat(plan.changed()).containsOnlyKeys("zoo:block:b");
    assertThat(plan.removed()).containsExactly("zoo/pool:block:c");
    assertThat(plan.unchanged()).isOne();
    assertThat(ImportPlan.of(current, file, null).removed()).isEmpty();
  }

  @Test
  void rowsThatShareADefaultIdAreNumberedOnceEach() {
    StringBuilder rows = new StringBuilder("kind,exempt\n");
    for (int i = 0; i < 40_000; i++) {
      rows.append("policy,user").append(i % 20_000).append('\n');
    }
    var rules = RuleFile.read(SavedFile.of("a.csv", rows.toString()).file(), null, Map.of());
    assertThat(rules).hasSize(20_000).containsKeys("policy:exempt", "policy:exempt#20000");
  }
}
