package dev.weir.topology.internal.cluster;

import static java.util.Objects.requireNonNull;

import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.PipelineException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** The admin calls that Weir makes, with each failure as a {@link PipelineException}. */
final class ClusterAdmin implements AutoCloseable {
  private static final int TRIES_UNTIL_VISIBLE = 300;
  private static final long PAUSE_MS = 100;

  /** A topic as the cluster has it. */
  record Topic(String name, int partitions, Config config) {
    String get(String key) {
      ConfigEntry entry = config.get(key);
      return entry == null || entry.value() == null ? "" : entry.value();
    }

    long number(String key, long otherwise) {
      return get(key).isEmpty() ? otherwise : Long.parseLong(get(key));
    }
  }

  private final String servers;
  private final Admin admin;

  ClusterAdmin(Settings settings) {
    servers = KafkaClients.servers(settings);
    admin = KafkaClients.admin(settings);
  }

  Set<String> topicNames() {
    return result(admin.listTopics().names(), "list the topics").orElseThrow();
  }

  Optional<Topic> describe(String name) {
    String doing = "describe the topic " + name;
    var resource = new ConfigResource(ConfigResource.Type.TOPIC, name);
    return result(admin.describeTopics(List.of(name)).allTopicNames(), doing)
        .map(found -> requireNonNull(found.get(name)).partitions().size())
        .flatMap(
            partitions ->
                result(admin.describeConfigs(List.of(resource)).all(), doing)
                    .map(
                        found -> new Topic(name, partitions, requireNonNull(found.get(resource)))));
  }

  /** Creates a topic, or finds that another instance just has, and waits until brokers know it. */
  Topic create(NewTopic topic) {
    result(admin.createTopics(List.of(topic)).all(), "create the topic " + topic.name());
    for (int i = 0; i < TRIES_UNTIL_VISIBLE; i++) {
      Optional<Topic> created = describe(topic.name());
      if (created.isPresent()) {
        return created.get();
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MS));
    }
    throw new PipelineException(
        "the new topic " + topic.name() + " has not appeared; check the cluster and try again",
        null);
  }

  /** Returns true if the cluster is seen to have too few brokers ever to start a transaction. */
  boolean cannotHostTransactions() {
    Collection<Node> brokers =
        result(admin.describeCluster().nodes(), "list the brokers").orElseThrow();
    var broker =
        new ConfigResource(ConfigResource.Type.BROKER, brokers.iterator().next().idString());
    try {
      ConfigEntry replicas =
          result(admin.describeConfigs(List.of(broker)).all(), "describe a broker")
              .map(found -> found.get(broker))
              .map(config -> config.get("transaction.state.log.replication.factor"))
              .orElse(null);
      return replicas != null
          && brokers.size() < Integer.parseInt(replicas.value())
          && describe("__transaction_state").isEmpty();
    } catch (PipelineException e) {
      // Weir needs no right to look at brokers; this check is only a courtesy.
      return false;
    }
  }

  /** Returns nothing if the topic in question is missing, or is there when it was to be created. */
  private <T> Optional<T> result(KafkaFuture<T> call, String doing) {
    try {
      return Optional.ofNullable(call.toCompletionStage().toCompletableFuture().join());
    } catch (CompletionException e) {
      Throwable cause = e.getCause();
      if (cause instanceof UnknownTopicOrPartitionException
          || cause instanceof TopicExistsException) {
        return Optional.empty();
      }
      if (cause instanceof TimeoutException) {
        throw new PipelineException(
            "cannot reach Kafka at %s; check that it is running, and kafka.bootstrap.servers and kafka.security.protocol"
                .formatted(servers),
            e);
      }
      if (cause instanceof AuthorizationException) {
        throw new PipelineException(
            "Kafka does not allow Weir to " + doing + "; check its ACLs", e);
      }
      throw PipelineException.of(
          cause instanceof AuthenticationException
              ? "cannot log in to Kafka at "
                  + servers
                  + "; check the kafka.sasl. and kafka.ssl. settings"
              : "cannot " + doing,
          e);
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
