package dev.weir.local.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.local.SharedCluster;
import dev.weir.local.TestPipeline;
import dev.weir.local.internal.cli.Shell.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class RulesCommandsIT {
  private final TestPipeline pipeline = new TestPipeline();
  private final Shell weir = new Shell(pipeline.settings());

  @TempDir Path folder;

  @AfterEach
  void close() {
    pipeline.close();
  }

  private List<String> ids(String filter) {
    return weir.run("rules", "list", "--jsonl", filter)
        .lines()
        .map(line -> line.split("\"", -1)[3])
        .toList();
  }

  @Test
  void rulesAreAddedListedByScopeKindAndTextAndRemoved() {
    weir.run("rules", "add", "walrus", "sour grapes");
    weir.run("rules", "add", "--kind=allow", "walrus tusk", "--scope=zoo/pool");
    weir.run("rules", "add", "--scope=zoo", "--policy=mask=label");

    assertThat(weir.run("rules", "add", "Walrus", "--severity=severe"))
        .isEqualTo("Replaced block:walrus\n");
    assertThat(ids("--scope=zoo")).containsExactly("zoo/pool:allow:walrus tusk", "zoo:policy:mask");
    assertThat(ids("--kind=block")).containsExactly("block:sour grapes", "block:walrus");
    assertThat(ids("--text=GRAPE")).containsExactly("block:sour grapes");

    assertThat(weir.feed("", "rules", "remove", "walrus", "nothing").status()).isOne();
    assertThat(weir.feed("", "rules", "remove", "walrus tusk").err()).contains("zoo/pool:allow");
    weir.run("rules", "remove", "walrus tusk", "--scope=zoo/pool");
    weir.run("rules", "remove", "sour grapes", "zoo:policy:mask");
    assertThat(weir.run("rules", "list")).hasLineCount(2).contains("severity=severe");
  }

  @Test
  void aRejectedEventIsListedWithItsReasonUntilItIsRemoved() {
    weir.run("rules", "add", "walrus", "--id=mine");
    pipeline.rule("mine", "{'trem':'\\u001b[2J'}");

    assertThat(weir.run("rules", "list")).contains("No rules.", "mine: unknown field \"trem\"");
    weir.run("rules", "remove", "mine");
    assertThat(weir.run("rules", "list")).isEqualTo("No rules.\n");
  }

  @Test
  void addWarnsAgainstThePublishedRules() throws IOException {
    String dictionary =
        "--set=rules.dictionary=" + Files.write(folder.resolve("words"), List.of("plumber"));

    assertThat(weir.feed("", "rules", "add", "plum*", "walrus", dictionary).err())
        .hasLineCount(1)
        .contains("plumber");
    assertThat(weir.feed("", "rules", "add", "--kind=allow", "plumb*", dictionary).err()).isEmpty();
    assertThat(weir.feed("", "rules", "add", "--kind=allow", "walrus", dictionary).err())
        .contains("cancels");
  }

  @Test
  void anImportHasADryRunAndASyncAndAnExportImportsAsTheSameRules() {
    weir.feed("kind,term,scope\n,=walrus,zoo\nregex,a;+b,zoo\n,seal,farm", "rules", "import", "-");
    String exported = weir.run("rules", "export", "--format=csv");
    String before = weir.run("rules", "list");

    assertThat(weir.feed("eel", "rules", "import", "-", "--scope=zoo", "--sync", "--dry-run").out())
        .contains("add     zoo:block:eel", "1 added, 0 changed, 2 removed");
    assertThat(weir.run("rules", "list")).isEqualTo(before);

    weir.feed("eel", "rules", "import", "-", "--scope=zoo", "--sync");
    assertThat(ids("--text=")).containsExactly("farm:block:seal", "zoo:block:eel");

    assertThat(weir.feed(exported, "rules", "import", "-", "--sync").out())
        .contains("2 added, 0 changed, 1 removed, 1 unchanged");
    assertThat(weir.run("rules", "list")).isEqualTo(before);
  }

  @Test
  void aBadRowOrARefusalByKafkaPublishesNothing() {
    SharedCluster.createTopic(
        pipeline.topic("rules"),
        1,
        Map.of("cleanup.policy", "compact", "max.message.bytes", "2000"));
    String tooLarge = "{\"kind\":\"policy\",\"exempt\":\"" + "x".repeat(50_000) + "\"}";

    Result badRow = weir.feed("walrus\n\n*\n", "rules", "import", "-");
    Result refused = weir.feed("{\"term\":\"walrus\"}\n" + tooLarge, "rules", "import", "-");

    assertThat(badRow.status()).isOne();
    assertThat(badRow.err()).contains("line 3");
    assertThat(refused.status()).isOne();
    assertThat(refused.err()).hasLineCount(1).contains("cannot publish");
    assertThat(pipeline.reader("rules").rest()).isEmpty();
  }

  @Test
  void aTrialShowsWhichOfTheLastMessagesWouldChangeAndPublishesNothing() {
    weir.run("rules", "add", "--kind=allow", "plumber");
    weir.run("send", "old plums", "a plumber", "hello", "fresh plums");
    weir.run("send", "--raw", "{broken");

    Result trial = weir.feed("", "rules", "test", "plum*", "--last=4");

    assertThat(trial.out())
        .contains("1 of the last 3", "was pass  fresh plums", "now mask  fresh *****");
    assertThat(trial.err()).contains("1 more could not be read");
    assertThat(ids("--text=")).containsExactly("allow:plumber");
  }
}
