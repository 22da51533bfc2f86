package dev.weir.local.pipeline;

import static dev.weir.local.SharedCluster.bytes;
import static dev.weir.local.TopicReader.header;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.local.SharedCluster;
import dev.weir.local.TestPipeline;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeliveryIT {
  private final TestPipeline weir = new TestPipeline();

  @AfterEach
  void stop() {
    weir.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"exactly-once", "at-least-once"})
  void everyMessageComesOutOnceAndInOrderWithOrWithoutAKey(String guarantee) {
    List<String> inputs = List.of(weir.topic("chat-a"), weir.topic("chat-b"));
    inputs.forEach(topic -> SharedCluster.createTopic(topic, 3, Map.of()));
    weir.set("input.topics", "").set("input.pattern", Pattern.quote(weir.topic("chat-")) + ".*");
    // Small batches make a producer that is left to itself change partitions often.
    weir.set("guarantee", guarantee).set("kafka.batch.size", "512").start();

    List<ProducerRecord<byte[], byte[]>> sent = new ArrayList<>();
    for (int i = 0; i < 1_200; i++) {
      int lane = i % 6;
      byte[] key = lane < 3 ? bytes("room" + lane) : null;
      byte[] value = bytes("{\"lane\":" + lane + ",\"text\":\"number " + i + "\"}");
      sent.add(new ProducerRecord<>(inputs.get(lane % 2), lane % 3, key, value));
    }
    SharedCluster.send(sent);

    var received = weir.reader("censored").next(sent.size());
    weir.stop();
    assertThat(weir.reader("censored").rest()).isEmpty();
    assertThat(byLane(received.stream().map(ConsumerRecord::value)))
        .isEqualTo(byLane(sent.stream().map(ProducerRecord::value)));
    assertThat(
            received.stream()
                .map(r -> lane(new String(r.value(), UTF_8)) + r.partition())
                .distinct())
        .as("each lane stays in one partition")
        .hasSize(6);
    assertThat(received).filteredOn(record -> record.key() == null).hasSize(600);
  }

  private static Map<String, List<String>> byLane(Stream<byte[]> values) {
    return values
        .map(value -> new String(value, UTF_8))
        .collect(Collectors.groupingBy(DeliveryIT::lane));
  }

  private static String lane(String value) {
    return value.substring(0, value.indexOf(','));
  }

  /** The broker's default of 1048588 bytes, less what a batch of one record needs. */
  private static String justUnderTheLimit(String start, String end) {
    return start + "x".repeat(1_048_500 - start.length() - end.length()) + end;
  }

  @Test
  void outputsThatWeirCreatesHaveRoomForTheLargestInput() {
    weir.start();
    String big = justUnderTheLimit("{\"text\":\"shit\",\"id\":\"", "\"}");
    String broken = justUnderTheLimit("{\"text\":", "");
    weir.send(big);
    weir.send(broken);
    assertThat(weir.reader("censored").nextText().equals(big.replace("shit", "****"))).isTrue();
    assertThat(weir.reader("flagged").nextText().contains("\"truncated\":false")).isTrue();
    assertThat(weir.reader("dead-letters").nextText().equals(broken)).isTrue();
  }

  @Test
  void outputsWithNoRoomToSpareNeitherStopThePipelineNorLoseARecord() throws IOException {
    for (String role : List.of("censored", "flagged", "dead-letters")) {
      SharedCluster.createTopic(weir.topic(role), 1, Map.of());
    }
    weir.set("limits.text", "1MiB").start();
    String big = justUnderTheLimit("{\"text\":\"shit\",\"pad\":\"", "\"}");
    weir.send(big);
    weir.send("{'text':'shit " + "and so on ".repeat(70_000) + "'}");
    weir.send("{'text':'last'}");

    assertThat(weir.reader("censored").nextText().startsWith("{\"text\":\"**** and")).isTrue();
    assertThat(weir.reader("censored").nextText()).contains("last");
    assertThat(weir.reader("flagged").nextText()).contains("\"truncated\":true");
    var parts = weir.reader("dead-letters").next(2);
    assertThat(parts)
        .map(p -> header(p, "weir.cause") + " " + header(p, "weir.part"))
        .containsExactly("record-too-large 1/2", "record-too-large 2/2");
    String packed =
        new String(parts.get(0).value(), UTF_8) + new String(parts.get(1).value(), UTF_8);
    assertThat(new ObjectMapper().readTree(packed).get("value").binaryValue())
        .isEqualTo(bytes(big));
  }

  @Test
  void anOutputThatTakesLessThanAProducersBatchGetsABacklog() {
    SharedCluster.createTopic(weir.topic("input"), 1, Map.of());
    SharedCluster.createTopic(weir.topic("censored"), 1, Map.of("max.message.bytes", "4000"));
    List<String> sent =
        IntStream.range(0, 3_000).mapToObj(i -> "{\"text\":\"no. " + i + "\"}").toList();
    SharedCluster.send(
        sent.stream()
            .map(text -> new ProducerRecord<>(weir.topic("input"), bytes("k"), bytes(text)))
            .toList());
    weir.start();

    assertThat(weir.reader("censored").next(sent.size()))
        .map(record -> new String(record.value(), UTF_8))
        .isEqualTo(sent);
  }

  @Test
  void aTimestampFarInTheFutureIsKept() {
    SharedCluster.createTopic(
        weir.topic("input"), 1, Map.of("message.timestamp.after.max.ms", "" + Long.MAX_VALUE));
    weir.start();
    long future = Instant.parse("2999-01-01T00:00:00Z").toEpochMilli();
    SharedCluster.send(
        List.of(
            new ProducerRecord<>(
                weir.topic("input"), 0, future, bytes("k"), bytes("{\"text\":\"shit\"}"))));
    assertThat(weir.reader("censored").next().timestamp()).isEqualTo(future);
  }
}
