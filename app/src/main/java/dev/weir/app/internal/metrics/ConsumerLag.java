package dev.weir.app.internal.metrics;

import static java.util.Objects.requireNonNull;

import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.cluster.KafkaClients;
import dev.weir.topology.internal.cluster.TopicNames;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The input that the whole group has yet to commit. It asks the brokers, because the consumer's own
 * figure stands still while the consumer does, which is when lag matters.
 */
final class ConsumerLag implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ConsumerLag.class);

  private final Admin admin;
  private final TopicNames names;
  private final String group;

  ConsumerLag(Settings settings) {
    admin = KafkaClients.admin(settings);
    names = TopicNames.of(settings);
    group = KafkaClients.applicationId(settings);
  }

  /** Returns the lag in offsets, or NaN if Kafka does not say. */
  double measure() {
    try {
      List<TopicPartition> partitions = partitions();
      Map<TopicPartition, OffsetAndMetadata> committed =
          admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata().get();
      ToLongFunction<TopicPartition> first = offsets(partitions, OffsetSpec.earliest());
      ToLongFunction<TopicPartition> end = offsets(partitions, OffsetSpec.latest());
      double lag = 0;
      for (TopicPartition partition : partitions) {
        OffsetAndMetadata done = committed.get(partition);
        long next = Math.max(first.applyAsLong(partition), done == null ? 0 : done.offset());
        lag += (double) Math.max(0, end.applyAsLong(partition) - next);
      }
      return lag;
    } catch (ExecutionException | KafkaException e) {
      LOG.debug("Cannot measure the lag: {}", e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return Double.NaN;
  }

  private List<TopicPartition> partitions() throws ExecutionException, InterruptedException {
    Collection<String> inputs =
        names.inputPattern() == null
            ? names.inputs()
            : admin.listTopics().names().get().stream().filter(names::isInput).toList();
    return admin.describeTopics(inputs).allTopicNames().get().values().stream()
        .flatMap(
            topic ->
                topic.partitions().stream()
                    .map(info -> new TopicPartition(topic.name(), info.partition())))
        .toList();
  }

  private ToLongFunction<TopicPartition> offsets(List<TopicPartition> partitions, OffsetSpec spec)
      throws ExecutionException, InterruptedException {
    var found =
        admin
            .listOffsets(
                partitions.stream().collect(Collectors.toMap(each -> each, each -> spec)),
                new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
            .all()
            .get();
    return partition -> requireNonNull(found.get(partition)).offset();
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
