package dev.weir.local.faults;

import static dev.weir.local.TopicReader.header;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.local.TopicReader;
import dev.weir.local.WeirProcess;
import dev.weir.local.faults.Due.Topic;
import dev.weir.schemas.internal.avro.OwnSchema;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** All that has been committed on the three outputs, traced to the inputs that it came from. */
final class Outcomes implements AutoCloseable {
  static final Map<Topic, String> TOPICS =
      Map.of(
          Topic.CENSORED, "censored-messages",
          Topic.FLAGGED, "flagged-content",
          Topic.DEAD_LETTERS, "moderation-dead-letters");

  private static final int FRAME = 5;

  /** By number: the header {@code weir.rules} of what was delivered. */
  final Map<Integer, String> versions = new HashMap<>();

  /** By number: the cause of a dead letter, or the reason of a flagged event. */
  final Map<Integer, String> reasons = new HashMap<>();

  /** The numbers whose flagged event was cut, or whose dead letter was split. */
  final Set<Integer> cut = new HashSet<>();

  private final Traffic traffic;
  private final Map<Topic, TopicReader> readers = new EnumMap<>(Topic.class);
  private final GenericDatumReader<GenericRecord> events =
      new GenericDatumReader<>(OwnSchema.FLAGGED.load());
  private final Map<Integer, List<String>> parts = new HashMap<>();
  private final List<Seen> seen = new ArrayList<>();

  Outcomes(String servers, Traffic traffic) {
    this.traffic = traffic;
    TOPICS.forEach((topic, name) -> readers.put(topic, new TopicReader(servers, name)));
  }

  /** Returns all that has arrived so far. */
  List<Seen> soFar() throws IOException {
    int before;
    do {
      before = seen.size();
      read(TopicReader::arrived);
    } while (seen.size() - before > 100);
    return seen;
  }

  /** Returns all up to the topics' ends. */
  List<Seen> all() throws IOException {
    read(TopicReader::rest);
    assertThat(parts.keySet()).as("dead letters that lack a part").isEmpty();
    return seen;
  }

  private void read(Function<TopicReader, List<ConsumerRecord<byte[], byte[]>>> how)
      throws IOException {
    for (Topic topic : Topic.values()) {
      for (ConsumerRecord<byte[], byte[]> record : how.apply(readers.get(topic))) {
        switch (topic) {
          case CENSORED -> delivered(record);
          case FLAGGED -> flagged(record);
          case DEAD_LETTERS -> dead(record);
        }
      }
    }
  }

  private void delivered(ConsumerRecord<byte[], byte[]> record) {
    int number = Integer.parseInt(header(record, Traffic.NUMBER));
    versions.put(number, header(record, "weir.rules"));
    seen.add(
        new Seen(
            number, Topic.CENSORED, key(record), value(record), header(record, "weir.action")));
  }

  private void flagged(ConsumerRecord<byte[], byte[]> record) throws IOException {
    byte[] value = record.value();
    GenericRecord event =
        events.read(
            null, DecoderFactory.get().binaryDecoder(value, FRAME, value.length - FRAME, null));
    int number = traffic.numberAt((int) event.get("partition"), (long) event.get("offset"));
    reasons.put(number, event.get("reason").toString());
    if ((boolean) event.get("truncated")) {
      cut.add(number);
    }
    seen.add(new Seen(number, Topic.FLAGGED, key(record), null, event.get("action").toString()));
  }

  private void dead(ConsumerRecord<byte[], byte[]> record) throws IOException {
    int number =
        traffic.numberAt(
            Integer.parseInt(header(record, "weir.source.partition")),
            Long.parseLong(header(record, "weir.source.offset")));
    reasons.put(number, header(record, "weir.cause"));
    String part = header(record, "weir.part");
    if (part == null) {
      seen.add(new Seen(number, Topic.DEAD_LETTERS, key(record), value(record), null));
      return;
    }
    List<String> slices = parts.computeIfAbsent(number, first -> new ArrayList<>());
    slices.add(new String(record.value(), UTF_8));
    assertThat(part).startsWith(slices.size() + "/");
    if (part.endsWith("/" + slices.size())) {
      JsonNode whole = WeirProcess.JSON.readTree(String.join("", parts.remove(number)));
      cut.add(number);
      ByteBuffer value = ByteBuffer.wrap(whole.get("value").binaryValue());
      seen.add(new Seen(number, Topic.DEAD_LETTERS, null, value, null));
    }
  }

  private static String key(ConsumerRecord<byte[], byte[]> record) {
    return record.key() == null ? null : new String(record.key(), UTF_8);
  }

  private static ByteBuffer value(ConsumerRecord<byte[], byte[]> record) {
    return record.value() == null ? null : ByteBuffer.wrap(record.value());
  }

  @Override
  public void close() {
    readers.values().forEach(TopicReader::close);
  }
}
