package dev.weir.app.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.weir.app.internal.cli.Invocation;
import dev.weir.rules.internal.text.Json;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** Gives the same bytes to each command that reads messages without Kafka. */
class MessageFileFuzzTest {
  static Stream<byte[]> seeds() {
    return Stream.of(
            "{\"text\": \"well sh1t\", \"lang\": \"de\", \"scope\": \"a/b\", \"bad\": 1.0}\n{\"text\":null}",
            "[{\"Comment\": \"hi \\ud83d\", \"label\": \"Non-toxic\"},\n]",
            "Sheet 1\r\ntext;bad;user\r\n\"f u c k\n\"\"x\"\"\";yes;ann\r\nhello;no;;\r\n")
        .map(seed -> seed.getBytes(UTF_8));
  }

  @MethodSource("seeds")
  @FuzzTest
  void aCommandAnswersOrSaysWhatIsWrong(byte[] input) {
    Invocation check = Invocation.of(Map.of(), input, "check", "--jsonl", "--explain");
    check.lines().forEach(Json::object);
    for (Invocation run : List.of(check, Invocation.of(Map.of(), input, "eval", "-"))) {
      assertTrue(run.status() <= 1, run.err());
      assertFalse(run.err().contains("log.level=debug"), run.err());
    }
  }
}
