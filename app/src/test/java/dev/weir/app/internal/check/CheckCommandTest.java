package dev.weir.app.internal.check;

import static dev.weir.app.internal.cli.Invocation.given;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.app.internal.cli.Invocation;
import dev.weir.rules.internal.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  @TempDir Path folder;

  private static String json(String... lines) {
    return String.join("\n", lines).replace('\'', '"') + "\n";
  }

  private String rules(String... events) throws IOException {
    return "--rules=" + Files.writeString(folder.resolve("rules.jsonl"), json(events));
  }

  @Test
  void aResultHasTheDocumentedFields() throws IOException {
    Invocation run =
        given(
            json(
                "{'text':'😀 w4lrus','extra':{'text':1},'user':7}",
                "",
                "{'text':'hi'}",
                "{'text':null}"),
            "check",
            "--jsonl",
            rules("{'term':'walrus'}"));

    assertThat(run.out())
        .isEqualTo(
            json(
                "{'flagged':true,'action':'mask','text':'😀 ******','matches':[{'term':'walrus',"
                    + "'raw':'w4lrus','start':3,'end':9,'category':'profane','severity':'moderate'}]}",
                "{'flagged':false,'action':'pass','text':'hi','matches':[]}",
                "{'flagged':false,'action':'pass','text':null,'matches':[]}"));
    assertThat(run.status()).isZero();
  }

  @Test
  void loneSurrogatesAndControlCharactersComeBackUnchanged() {
    String message = json("{'text':'a\\ud83d b\\ude00\\u0000\\n\\ud83d\\ud83d\\ude00\\ud83d'}");

    assertThat(Json.object(given(message, "check", "--jsonl").out()).get("text"))
        .isEqualTo(Json.object(message).get("text"));
  }

  @Test
  void aBadLineGetsAnErrorInItsPlaceAndTheRestAreJudged() {
    Invocation run =
        given(
            json("{oops", "{'txt':'a'}", "{'text':'a','text':'b'}", "{'text':'ok'}"),
            "check",
            "--jsonl");

    assertThat(run.lines())
        .map(line -> Json.object(line).containsKey("error"))
        .containsExactly(true, true, true, false);
    assertThat(run.err()).contains("line 1", "line 2", "line 3").doesNotContain("oops");
    assertThat(run.status()).isOne();
  }

  @Test
  void aLargeInputKeepsItsOrder() throws IOException {
    List<String> lines = IntStream.range(0, 50_000).mapToObj(i -> "walrus number " + i).toList();

    assertThat(
            given(String.join("\n", lines), "check", "--languages=none", rules("{'term':'walrus'}"))
                .lines())
        .isEqualTo(lines.stream().map(line -> line.replace("walrus", "******")).toList());
  }

  @Test
  void policiesAndShadowRulesShowInTheResult() throws IOException {
    String rules =
        rules(
            "{'term':'walrus','shadow':true}",
            "{'kind':'policy','scope':'kids','safeOnly':true,'exempt':['teacher']}");
    List<Map<String, Object>> results =
        given(
                json(
                    "{'text':'walrus','scope':'other'}",
                    "{'text':'where do you live'}",
                    "{'text':'where do you live','user':'teacher'}"),
                "check",
                "--jsonl",
                "--scope=kids",
                rules)
            .lines()
            .stream()
            .map(Json::object)
            .toList();

    assertThat(results.get(0)).containsEntry("flagged", false).containsKey("shadowMatches");
    assertThat(results.get(1))
        .containsEntry("action", "block")
        .containsEntry("reason", "safe-only");
    assertThat(results.get(2)).containsEntry("action", "pass").containsEntry("reason", "exempt");
    assertThat(given("where do you live", "check", "--scope=kids", rules).out())
        .isEqualTo("[blocked]\n");
  }

  @Test
  void explainNamesTheRuleTheDisguiseAndWhatSavedAMatch() throws IOException {
    String rules =
        rules("{'id':'r1','term':'walrus'}", "{'id':'r2','kind':'allow','term':'walrus tusk'}");

    assertThat(given("w4lrus, walrus tusk", "check", "--explain", rules).lines())
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("******, walrus tusk"),
            line -> assertThat(line).contains("mask:", "rule r1", "through leet"),
            line -> assertThat(line).contains("saved:", "allow \"walrus tusk\" (rule r2)"));
    assertThat(given(json("{'text':'walrus tusk'}"), "check", "--explain", "--jsonl", rules).out())
        .contains(
            json("'outcome':'allowed','by':{'kind':'allow','term':'walrus tusk','rule':'r2'}}]}"));
  }

  @Test
  void aSpreadsheetsFileOfMessagesIsReadByItsHeader() throws IOException {
    Path table = folder.resolve("chat.csv");
    Files.writeString(table, "Chat log\r\n\r\nUser;TEXT\r\nann;\"café; shit\"\r\n;\r\n", UTF_16);

    assertThat(given("", "check", table.toString()).out()).isEqualTo("café; ****\n");
  }

  @Test
  void aRulesFileWithABadRowJudgesNothing() throws IOException {
    Invocation run = given("walrus", "check", rules("{'term':'walrus'}", "{'term':''}"));

    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("rules.jsonl, line 2: term is missing");
    assertThat(run.status()).isOne();
  }
}
