package dev.weir.topology.internal.users;

import static dev.weir.topology.Harness.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weir.topology.Harness;
import dev.weir.topology.internal.Observer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.streams.KeyValue;

/** A chat whose clock the test moves. The wall clock and the records' time move together. */
final class Chat implements AutoCloseable {
  final Harness weir;
  int rejectedSanctions;
  private Instant now = Harness.START;

  Chat(String... settings) {
    Observer counting =
        new Observer() {
          @Override
          public void sanctionRejected() {
            rejectedSanctions++;
          }
        };
    weir = new Harness(counting, settings);
    weir.rule("w", "{'term':'walrus'}");
    weir.rule("s", "{'term':'narwhal','severity':'severe'}");
  }

  Instant now() {
    return now;
  }

  void pass(Duration time) {
    now = now.plus(time);
    weir.driver().advanceWallClockTime(time);
  }

  void passMillis(long millis) {
    pass(Duration.ofMillis(millis));
  }

  /** Returns the text as it was delivered, or else the reason and the wait, in brackets. */
  String say(String user, String text) {
    return say(user, "room", text, now);
  }

  String say(String user, String scope, String text, Instant time) {
    ObjectNode message =
        JsonNodeFactory.instance
            .objectNode()
            .put("user", user)
            .put("scope", scope)
            .put("text", text);
    weir.pipe("user-messages", bytes(scope), bytes(message.toString()), time);
    var delivered = weir.read("censored-messages");
    List<JsonNode> flagged = weir.flagged();
    if (!delivered.isEmpty()) {
      return Harness.json(Harness.text(delivered.get(0).value())).get("text").asText();
    }
    assertThat(flagged).extracting(event -> event.get("action").asText()).containsExactly("block");
    JsonNode wait = flagged.get(0).get("retryAfterMs");
    return "[" + flagged.get(0).get("reason").asText() + (wait.isNull() ? "" : " " + wait) + "]";
  }

  List<String> sayTimes(int count, String user, String text) {
    return Stream.generate(() -> say(user, text)).limit(count).toList();
  }

  void report(String user, String reporter) {
    String json = "{\"user\":\"%s\",\"reporter\":\"%s\"}".formatted(user, reporter);
    weir.pipe("user-reports", null, bytes(json), now);
  }

  /** Publishes a moderator's decision, and lets a moment pass. */
  void decide(String user, Sanction.Kind kind, long until) {
    Sanction decision = new Sanction(user, kind, "", now.toEpochMilli(), until, 0);
    weir.pipe("user-sanctions", Sanctions.moderatorKey(user), decision.toJson(), now);
    passMillis(1);
  }

  /** Returns the kinds of the automatic sanctions since the last call; a tombstone is "over". */
  List<String> sanctions() {
    return weir.read("user-sanctions").stream()
        .map(
            r ->
                r.value() == null
                    ? "over"
                    : Harness.json(Harness.text(r.value())).get("kind").asText())
        .toList();
  }

  List<KeyValue<byte[], byte[]>> stored(String store) {
    List<KeyValue<byte[], byte[]>> all = new ArrayList<>();
    try (var entries = weir.driver().<byte[], byte[]>getKeyValueStore(store).all()) {
      entries.forEachRemaining(all::add);
    }
    return all;
  }

  @Override
  public void close() {
    weir.close();
  }
}
