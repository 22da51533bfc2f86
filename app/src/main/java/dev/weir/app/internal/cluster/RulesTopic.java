package dev.weir.app.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.topology.internal.PipelineException;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.cluster.KafkaClients;
import dev.weir.topology.internal.format.Codecs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** The rules topic as it was when it was read, and the way to change it. */
public final class RulesTopic {
  private static final Duration UNTIL_READABLE = Duration.ofSeconds(30);

  private final Settings settings;
  private final String topic;
  private final SortedMap<String, RuleEvent> rules = new TreeMap<>();
  private final SortedMap<String, String> rejections = new TreeMap<>();

  // Another client's key need not be UTF-8, and only the same bytes can replace it.
  private final Map<String, byte[]> keys = new HashMap<>();

  private RulesTopic(Settings settings) {
    this.settings = settings;
    topic = settings.get(PipelineSettings.RULES_TOPIC);
  }

  /** Reads the whole topic, judging each event as the pipeline does. */
  public static RulesTopic read(Settings settings) {
    RulesTopic read = new RulesTopic(settings);
    Codecs codecs = new Codecs(KafkaCommand.schemas(settings));
    try (TopicCursor cursor = TopicCursor.open(settings, read.topic)) {
      for (ConsumerRecord<byte[], byte[]> record; (record = cursor.nextStored()) != null; ) {
        read.enter(record, codecs);
      }
    }
    return read;
  }

  private void enter(ConsumerRecord<byte[], byte[]> record, Codecs codecs) {
    if (record.key() == null) {
      rejections.put(
          "(offset " + record.offset() + ")", "the event has no key; use its id as the key");
      return;
    }
    String id = Codecs.ruleId(record.key());
    keys.put(id, record.key());
    rules.remove(id);
    rejections.remove(id);
    if (record.value() != null) {
      try {
        rules.put(id, codecs.rule(record.value(), record.headers()));
      } catch (BadInputException e) {
        rejections.put(id, String.valueOf(e.getMessage()));
      }
    }
  }

  /** Returns the rules by id, expired ones too. */
  public SortedMap<String, RuleEvent> rules() {
    return rules;
  }

  /** Returns the reason for each rejected event, by id. */
  public SortedMap<String, String> rejections() {
    return rejections;
  }

  /** Publishes rules and tombstones, all or none. */
  public void publish(Map<String, RuleEvent> events, Collection<String> removed)
      throws InterruptedException {
    List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
    events.forEach(
        (id, event) -> records.add(new ProducerRecord<>(topic, key(id), event.toJson())));
    removed.forEach(id -> records.add(new ProducerRecord<>(topic, key(id), null)));
    try {
      if (records.size() == 1) {
        try (KafkaProducer<byte[], byte[]> producer = KafkaClients.producer(settings)) {
          producer.send(records.get(0)).get();
        }
      } else if (!records.isEmpty()) {
        awaitReadable(publishInTransaction(records));
      }
    } catch (ExecutionException | KafkaException e) {
      throw PipelineException.of("cannot publish to " + topic, e);
    }
  }

  private byte[] key(String id) {
    byte[] known = keys.get(id);
    return known == null ? id.getBytes(UTF_8) : known;
  }

  private RecordMetadata publishInTransaction(List<ProducerRecord<byte[], byte[]>> records)
      throws ExecutionException, InterruptedException {
    // Under the application's id, so that the ACL for the pipeline's transactions covers it.
    String id = KafkaClients.applicationId(settings) + "-rules-" + UUID.randomUUID();
    Settings transactional = settings.with(Map.of("kafka.producer.transactional.id", id));
    // Closing the producer aborts a transaction that has not been committed.
    try (KafkaProducer<byte[], byte[]> producer = KafkaClients.producer(transactional)) {
      producer.initTransactions();
      producer.beginTransaction();
      List<Future<RecordMetadata>> sent = records.stream().map(producer::send).toList();
      producer.commitTransaction();
      return sent.get(sent.size() - 1).get();
    }
  }

  /** A commit returns just before readers can see it, and the next command must. */
  private void awaitReadable(RecordMetadata last) throws InterruptedException {
    TopicPartition partition = new TopicPartition(topic, last.partition());
    long deadline = System.nanoTime() + UNTIL_READABLE.toNanos();
    try (KafkaConsumer<byte[], byte[]> consumer = KafkaClients.consumer(settings)) {
      while (consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L) <= last.offset()
          && System.nanoTime() - deadline < 0) {
        Thread.sleep(20);
      }
    }
  }
}
