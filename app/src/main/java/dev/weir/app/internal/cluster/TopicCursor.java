package dev.weir.app.internal.cluster;

import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.PipelineException;
import dev.weir.topology.internal.cluster.KafkaClients;
import dev.weir.topology.internal.cluster.TopicNames;
import dev.weir.topology.internal.cluster.Topics;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Reads committed records, in no group, so that it disturbs no other reader. */
public final class TopicCursor implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Comparator<ConsumerRecord<byte[], byte[]>> OLDEST_FIRST =
      Comparator.<ConsumerRecord<byte[], byte[]>>comparingLong(ConsumerRecord::timestamp)
          .thenComparingLong(ConsumerRecord::offset);

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Queue<ConsumerRecord<byte[], byte[]>> polled = new ArrayDeque<>();
  private Map<TopicPartition, Long> ends = Map.of();

  private TopicCursor(Settings settings) {
    // Closing waits for the fetch that is under way.
    consumer =
        KafkaClients.consumer(settings.with(Map.of("kafka.consumer.fetch.max.wait.ms", "100")));
  }

  /** Opens a topic at its start, having created or checked it. */
  public static TopicCursor open(Settings settings, String topic) {
    Topics.ensure(settings, topic);
    return new TopicCursor(settings).assign(List.of(topic));
  }

  /** Opens all the input topics at their start. */
  public static TopicCursor openInputs(Settings settings) {
    TopicNames names = TopicNames.of(settings);
    TopicCursor cursor = new TopicCursor(settings);
    return cursor.assign(
        cursor.consumer.listTopics().keySet().stream().filter(names::isInput).toList());
  }

  private TopicCursor assign(Collection<String> topics) {
    List<TopicPartition> partitions = new ArrayList<>();
    for (String topic : topics) {
      consumer
          .partitionsFor(topic)
          .forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
    }
    consumer.assign(partitions);
    ends = consumer.endOffsets(partitions);
    return this;
  }

  /** Leaves out every partition but the one in which Kafka's producer puts this key. */
  public void keepToPartitionOf(byte[] key) {
    int wanted = Utils.toPositive(Utils.murmur2(key)) % ends.size();
    consumer.assign(ends.keySet().stream().filter(each -> each.partition() == wanted).toList());
    ends = consumer.endOffsets(consumer.assignment());
  }

  /** Returns the next record, or null once all that were there on opening have been returned. */
  public @Nullable ConsumerRecord<byte[], byte[]> nextStored() {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (polled.isEmpty() && ends.entrySet().stream().anyMatch(this::isShortOf)) {
      if (System.nanoTime() - deadline > 0) {
        throw new PipelineException("Kafka has stopped answering; check it and try again", null);
      }
      for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
        TopicPartition partition = new TopicPartition(record.topic(), record.partition());
        long end = ends.getOrDefault(partition, 0L);
        if (record.offset() < end) {
          polled.add(record);
        } else {
          // Left for next(), which takes up from the end.
          consumer.seek(partition, end);
          consumer.pause(List.of(partition));
        }
      }
    }
    return polled.poll();
  }

  private boolean isShortOf(Map.Entry<TopicPartition, Long> end) {
    return consumer.position(end.getKey()) < end.getValue();
  }

  /** Returns the next record, stored or new, or null if none comes in a moment. */
  public @Nullable ConsumerRecord<byte[], byte[]> next() {
    if (polled.isEmpty()) {
      consumer.resume(consumer.paused());
      consumer.poll(POLL).forEach(polled::add);
    }
    return polled.poll();
  }

  /** Returns the newest {@code count} of the stored records, oldest first. */
  public List<ConsumerRecord<byte[], byte[]>> last(int count) {
    Map<TopicPartition, Long> firsts = new HashMap<>(consumer.beginningOffsets(ends.keySet()));
    // A transaction's marker takes an offset too, so there can be two for each record.
    ends.forEach(
        (partition, end) ->
            consumer.seek(
                partition, Math.max(firsts.getOrDefault(partition, 0L), end - 2L * count)));
    Queue<ConsumerRecord<byte[], byte[]>> newest = new PriorityQueue<>(OLDEST_FIRST);
    for (ConsumerRecord<byte[], byte[]> record; (record = nextStored()) != null; ) {
      newest.add(record);
      if (newest.size() > count) {
        newest.remove();
      }
    }
    return newest.stream().sorted(OLDEST_FIRST).toList();
  }

  @Override
  public void close() {
    consumer.close();
  }
}
