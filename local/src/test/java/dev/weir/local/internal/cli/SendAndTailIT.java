package dev.weir.local.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.local.SharedCluster;
import dev.weir.local.TestPipeline;
import dev.weir.local.internal.cli.Shell.Result;
import dev.weir.rules.internal.text.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class SendAndTailIT {
  private static final String RULES =
      """
      {"term": "walrus"}
      {"term": "seal", "shadow": true}
      {"term": "eel", "expiresAt": "2001-01-01T00:00:00Z"}
      {"kind": "regex", "term": "[A-Z]{3}-[0-9]{4}", "replacement": "a code"}
      {"kind": "disable", "term": "walrus", "scope": "zoo"}
      {"kind": "policy", "scope": "shop", "detect": ["email"], "mask": "label", "exempt": ["boss"]}
      {"kind": "policy", "scope": "kids", "safeOnly": true}
      {"kind": "safe", "term": "nice weather", "scope": "kids"}
      """;

  private static final String MESSAGES =
      """
      {"text": "where do you live", "scope": "kids"}
      {"text": "nice weather", "scope": "kids", "price": 1.10}
      {"text": "a w4lrus, a seal, an eel and ABC-1234"}
      {"text": "a walrus", "scope": "zoo/pool"}
      {"text": "ann@example.org", "scope": "shop"}
      {"text": "ann@example.org", "scope": "shop", "user": "boss"}
      {"text": "a seal"}
      """;

  @Test
  void thePipelineJudgesImportedRulesAsCheckDoes(@TempDir Path folder) throws IOException {
    String rules = Files.writeString(folder.resolve("rules.jsonl"), RULES).toString();
    try (TestPipeline pipeline =
        new TestPipeline().set("registry.url", SharedCluster.registryUrl())) {
      Shell weir = new Shell(pipeline.settings());
      weir.run("rules", "import", rules);
      pipeline.start();

      Result sent = weir.feed(MESSAGES + "{broken\n", "send");
      weir.run("send", "--avro", "--user=ann", "@bob walrus");
      weir.run("send", "--raw", "{broken");

      assertThat(sent.out()).startsWith("Sent 7 messages");
      assertThat(sent.err()).contains("line 8: not sent");
      List<String> delivered = weir.run("tail", "censored", "--count=7").lines().toList();
      assertThat(field(delivered, "text"))
          .containsExactly(
              "nice weather",
              "a ******, a seal, an eel and a code",
              "a walrus",
              "[pii]",
              "ann@example.org",
              "a seal",
              "@bob ******");
      assertThat(delivered.get(0)).isEqualTo(MESSAGES.lines().toList().get(1));
      List<String> checked =
          weir.feed(MESSAGES, "check", "--jsonl", "--rules", rules).out().lines().toList();
      assertThat(field(checked, "text").subList(1, 7))
          .isEqualTo(field(delivered, "text").subList(0, 6));

      List<String> events = weir.run("tail", "flagged", "--count=5").lines().toList();
      assertThat(field(events, "action")).containsExactly("block", "mask", "mask", "pass", "mask");
      assertThat(field(events, "shadow")).containsExactly(false, false, false, true, false);
      assertThat(weir.run("tail", "dead-letters", "--count=1"))
          .contains("\"weir.cause\":\"unreadable\"", "{broken");
      assertThat(weir.run("tail", "censored", "--last=1", "--no-follow", "--details"))
          .hasLineCount(1)
          .contains("\"weir.action\":\"mask\"", "@bob ******");
    }
  }

  private static List<Object> field(List<String> lines, String name) {
    return lines.stream().map(line -> Json.object(line).get(name)).toList();
  }

  @Test
  void aPlainTextGoesIntoTheConfiguredFields() {
    try (TestPipeline pipeline = new TestPipeline()) {
      pipeline.set("fields.text", "post.body, post.title, note?").set("fields.user", "post.by");

      new Shell(pipeline.settings()).feed("\n hello \r\n", "send", "--user=ann");

      assertThat(pipeline.reader("input").nextText())
          .isEqualTo("{\"post\":{\"body\":\"hello\",\"title\":\"\",\"by\":\"ann\"}}");
    }
  }

  @Test
  void aBrokerThatDoesNotAnswerAndAPortInUseGetOneLineEach(@TempDir Path data) throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      int port = silent.getLocalPort();
      Shell weir =
          new Shell(
              Map.of(
                  "kafka.bootstrap.servers",
                  "127.0.0.1:" + port,
                  "kafka.default.api.timeout.ms",
                  "500"));

      Result run = weir.feed("", "run", "--set=http.port=0");
      Result dev = weir.feed("", "dev", "--port=" + port, "--registry-port=0", "--data=" + data);

      assertThat(run.err()).hasLineCount(1).contains("cannot reach Kafka");
      assertThat(dev.err()).hasLineCount(1).contains("in use", "--port");
      assertThat(List.of(run.status(), dev.status())).containsOnly(1);
    }
  }
}
