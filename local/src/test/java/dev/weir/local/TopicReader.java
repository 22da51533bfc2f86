package dev.weir.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads what is committed on a topic, from its start. */
public final class TopicReader implements AutoCloseable {
  private final String topic;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Deque<ConsumerRecord<byte[], byte[]>> polled = new ArrayDeque<>();

  /** Reads from the {@link SharedCluster}. */
  public TopicReader(String topic) {
    this(SharedCluster.bootstrapServers(), topic);
  }

  public TopicReader(String servers, String topic) {
    this.topic = topic;
    consumer =
        new KafkaConsumer<>(
            Map.of(
                "bootstrap.servers", servers,
                "isolation.level", "read_committed",
                "auto.offset.reset", "earliest",
                "fetch.max.wait.ms", "50"),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer());
    await()
        .atMost(SharedCluster.PATIENCE)
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .until(() -> !consumer.partitionsFor(topic).isEmpty());
    consumer.assign(
        consumer.partitionsFor(topic).stream()
            .map(info -> new TopicPartition(topic, info.partition()))
            .toList());
  }

  /** Waits for the next record. */
  public ConsumerRecord<byte[], byte[]> next() {
    long deadline = System.nanoTime() + SharedCluster.PATIENCE.toNanos();
    while (polled.isEmpty()) {
      assertThat(deadline - System.nanoTime())
          .as("time left for a record on " + topic)
          .isPositive();
      consumer.poll(Duration.ofMillis(100)).forEach(polled::add);
    }
    return polled.remove();
  }

  /** Waits for the next {@code count} records. */
  public List<ConsumerRecord<byte[], byte[]>> next(int count) {
    return Stream.generate(this::next).limit(count).toList();
  }

  /** Waits for the next record and returns its value as text. */
  public String nextText() {
    return new String(next().value(), UTF_8);
  }

  /** Returns the records that arrive within a moment, which may be none. */
  public List<ConsumerRecord<byte[], byte[]>> arrived() {
    consumer.poll(Duration.ofMillis(20)).forEach(polled::add);
    return next(polled.size());
  }

  /** Returns every record up to the topic's present end. */
  public List<ConsumerRecord<byte[], byte[]>> rest() {
    Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
    await()
        .atMost(SharedCluster.PATIENCE)
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(1))
        .until(
            () -> {
              consumer.poll(Duration.ofMillis(100)).forEach(polled::add);
              return ends.keySet().stream().allMatch(p -> consumer.position(p) >= ends.get(p));
            });
    return next(polled.size());
  }

  /** Returns a record's header as text, or null if it has none of that name. */
  public static String header(ConsumerRecord<?, ?> record, String name) {
    Header header = record.headers().lastHeader(name);
    return header == null ? null : new String(header.value(), UTF_8);
  }

  @Override
  public void close() {
    consumer.close();
  }
}
