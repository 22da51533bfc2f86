package dev.weir.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.Pipeline;
import dev.weir.topology.internal.PipelineSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;

/** The pipeline in a {@link TopologyTestDriver}, with its default topics. */
public final class Harness implements AutoCloseable {
  public static final Instant START = Instant.parse("2030-01-01T00:00:00Z");
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Pipeline pipeline;
  private final TopologyTestDriver driver;

  /** Takes settings as {@code key=value}. Built-in words are off, so tests bring their own. */
  public Harness(Observer observer, String... settings) {
    Map<String, String> values = new HashMap<>(Map.of("filter.languages", "none"));
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      values.put(parts[0], parts[1]);
    }
    values.put("kafka.application.id", "test-" + UUID.randomUUID());
    values.put("kafka.state.dir", "target/state");
    pipeline = new Pipeline(PipelineSettings.of(values), observer);
    Topology topology = new Topology();
    pipeline.addTo(topology);
    driver = new TopologyTestDriver(topology, pipeline.streamsProperties(), START);
  }

  public TopologyTestDriver driver() {
    return driver;
  }

  /** Publishes a rule, in which ' stands for ", and waits until it is in force. */
  public void rule(String id, String json) {
    pipe(
        "moderation-rules", bytes(id), json == null ? null : bytes(json.replace('\'', '"')), START);
    pipeline.rules().awaitApplied();
  }

  /** Sends a message, in which ' stands for ". */
  public void send(String json, Header... headers) {
    pipe("user-messages", bytes("room"), bytes(json.replace('\'', '"')), START, headers);
  }

  public void pipe(String topic, byte[] key, byte[] value, Instant time, Header... headers) {
    driver
        .createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
        .pipeInput(new TestRecord<>(key, value, new RecordHeaders(headers), time));
  }

  /** Returns what has been written to a topic since the last call. */
  public List<TestRecord<byte[], byte[]>> read(String topic) {
    return driver
        .createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
        .readRecordsToList();
  }

  /** Returns the new censored values, with ' for ". */
  public List<String> censored() {
    return read("censored-messages").stream().map(r -> text(r.value()).replace('"', '\'')).toList();
  }

  public List<JsonNode> flagged() {
    return read("flagged-content").stream().map(record -> json(text(record.value()))).toList();
  }

  public static JsonNode json(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<String> headers(TestRecord<?, ?> record) {
    return Arrays.stream(record.headers().toArray())
        .map(h -> h.key() + "=" + text(h.value()))
        .toList();
  }

  public static byte[] bytes(String text) {
    return text == null ? null : text.getBytes(UTF_8);
  }

  public static String text(byte[] bytes) {
    return bytes == null ? null : new String(bytes, UTF_8);
  }

  @Override
  public void close() {
    pipeline.close();
    driver.close();
  }
}
