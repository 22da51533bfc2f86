package dev.weir.app.internal.users;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weir.app.internal.cli.UsageException;
import dev.weir.app.internal.cluster.TopicCursor;
import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Json;
import dev.weir.topology.internal.PipelineException;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.cluster.KafkaClients;
import dev.weir.topology.internal.cluster.TopicNames;
import dev.weir.topology.internal.cluster.Topics;
import dev.weir.topology.internal.users.Sanctions;
import dev.weir.topology.internal.users.UserIds;
import dev.weir.topology.internal.users.state.Fingerprint;
import dev.weir.topology.internal.users.state.Reputation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** The topics of per-user moderation, from outside the pipeline. */
final class UserTopics {
  private final Settings settings;
  private final TopicNames.ForUsers names;

  /** The command need not repeat the pipeline's preset: the topics show that it is on. */
  UserTopics(Settings given) {
    boolean on = PipelineSettings.followsUsers(given);
    settings =
        on ? given : given.with(Map.of(PolicyFields.USERS.preset.setting().name(), "manual"));
    names = requireNonNull(TopicNames.of(settings).users());
    if (!on && !Topics.exists(settings, names.sanctions())) {
      throw new BadInputException(
          "per-user moderation is off, for there is no topic %s; start Weir with users.preset=chat or manual"
              .formatted(names.sanctions()));
    }
    Topics.ensure(settings, names.sanctions());
  }

  /** Returns the id that the pipeline has for a name that was typed. */
  static String user(String name) {
    if (name.isEmpty()) {
      throw new UsageException("a user's name cannot be empty");
    }
    return UserIds.of(name);
  }

  Sanctions sanctions() {
    Sanctions sanctions = new Sanctions();
    try (TopicCursor cursor = TopicCursor.open(settings, names.sanctions())) {
      for (ConsumerRecord<byte[], byte[]> record; (record = cursor.nextStored()) != null; ) {
        sanctions.accept(record.key(), record.value(), record.timestamp());
      }
    }
    return sanctions;
  }

  /**
   * Reads the store's changelog, which is right whichever instance holds the user, or if none does.
   */
  Optional<Reputation> reputation(Fingerprint user) {
    byte[] key = user.bytes();
    byte[] last = null;
    if (Topics.exists(settings, names.reputationChangelog())) {
      try (TopicCursor cursor = TopicCursor.open(settings, names.reputationChangelog())) {
        cursor.keepToPartitionOf(key);
        for (ConsumerRecord<byte[], byte[]> record; (record = cursor.nextStored()) != null; ) {
          last = Arrays.equals(record.key(), key) ? record.value() : last;
        }
      }
    }
    return Optional.ofNullable(last).map(Reputation::read);
  }

  ProducerRecord<byte[], byte[]> sanction(byte[] key, byte @Nullable [] value) {
    return new ProducerRecord<>(names.sanctions(), key, value);
  }

  ProducerRecord<byte[], byte[]> report(String user, Map<String, Object> fields) {
    return new ProducerRecord<>(
        names.reports(), user.getBytes(UTF_8), Json.write(fields).getBytes(UTF_8));
  }

  /** Publishes in order, and stops at the first failure. */
  void publish(List<ProducerRecord<byte[], byte[]>> records) throws InterruptedException {
    try (KafkaProducer<byte[], byte[]> producer = KafkaClients.producer(settings)) {
      for (ProducerRecord<byte[], byte[]> record : records) {
        producer.send(record).get();
      }
    } catch (ExecutionException e) {
      throw PipelineException.of("cannot publish to " + records.get(0).topic(), e);
    }
  }
}
