package dev.weir.topology.internal.cluster;

import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Values;
import dev.weir.topology.internal.PipelineException;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.cluster.ClusterAdmin.Topic;
import dev.weir.topology.internal.output.SizeLimits;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the pipeline's topics or checks them. Failures are {@link PipelineException}s. */
public final class Topics {
  private static final Logger LOG = LoggerFactory.getLogger(Topics.class);
  private static final String CLEANUP = TopicConfig.CLEANUP_POLICY_CONFIG;
  private static final String COMPACT = TopicConfig.CLEANUP_POLICY_COMPACT;
  private static final String MAX_BYTES = TopicConfig.MAX_MESSAGE_BYTES_CONFIG;

  /** The configuration of a topic that refuses no record for its timestamp. */
  public static final Map<String, String> ANY_TIMESTAMP =
      Map.of(
          TopicConfig.MESSAGE_TIMESTAMP_AFTER_MAX_MS_CONFIG,
          String.valueOf(Long.MAX_VALUE),
          TopicConfig.MESSAGE_TIMESTAMP_BEFORE_MAX_MS_CONFIG,
          String.valueOf(Long.MAX_VALUE));

  // What a new output topic allows beyond the inputs, for Weir's headers and longer masks.
  private static final int HEADROOM = 64 << 10;

  private final Settings settings;
  private final TopicNames names;
  private final ClusterAdmin admin;

  private Topics(Settings settings, ClusterAdmin admin) {
    this.settings = settings;
    this.admin = admin;
    names = TopicNames.of(settings);
  }

  /** Makes sure of all that the pipeline needs, and returns what its outputs will accept. */
  public static SizeLimits prepare(Settings settings) {
    try (ClusterAdmin admin = new ClusterAdmin(settings)) {
      SizeLimits limits = new Topics(settings, admin).ensureAll();
      if (KafkaClients.isExactlyOnce(settings) && admin.cannotHostTransactions()) {
        throw new PipelineException(
            "this cluster has too few brokers for exactly-once; lower the brokers'"
                + " transaction.state.log.replication.factor and transaction.state.log.min.isr,"
                + " or set guarantee=at-least-once",
            null);
      }
      return limits;
    }
  }

  /** Makes sure of one topic, for a command that uses only that one. */
  public static void ensure(Settings settings, String topic) {
    try (ClusterAdmin admin = new ClusterAdmin(settings)) {
      Topics topics = new Topics(settings, admin);
      if (topic.equals(topics.names.rules())) {
        topics.compacted(topic);
      } else if (topics.names.isInput(topic)) {
        topics.input(topic);
      } else if (admin.describe(topic).isEmpty()) {
        topics.ensureAll();
      }
    }
  }

  public static boolean exists(Settings settings, String topic) {
    try (ClusterAdmin admin = new ClusterAdmin(settings)) {
      return admin.describe(topic).isPresent();
    }
  }

  private SizeLimits ensureAll() {
    Collection<String> inputNames =
        names.inputPattern() == null
            ? names.inputs()
            : admin.topicNames().stream().filter(names::isInput).toList();
    List<Topic> inputs = inputNames.stream().map(this::input).toList();
    compacted(names.rules());
    TopicNames.ForUsers users = names.users();
    if (users != null) {
      if (inputs.isEmpty()) {
        throw new PipelineException(
            "no topic matches input.pattern, and per-user state needs to know the inputs' partitions; create one first",
            null);
      }
      existing(users.reports(), 1, Map.of());
      existing(users.offences(), widest(inputs), Map.of());
      compacted(users.sanctions());
    }
    return new SizeLimits(
        maxBytes(output(names.censored(), inputs)),
        maxBytes(output(names.flagged(), inputs)),
        maxBytes(output(names.deadLetters(), inputs)));
  }

  private Topic input(String name) {
    return existing(name, settings.get(PipelineSettings.PARTITIONS), Map.of());
  }

  private void compacted(String name) {
    String policy = existing(name, 1, Map.of(CLEANUP, COMPACT)).get(CLEANUP);
    if (!policy.equals(COMPACT)) {
      throw new PipelineException(
          ("the topic %s has cleanup.policy=%s, so Kafka would delete what is still in force; run:"
                  + " kafka-configs.sh --bootstrap-server %s --alter --entity-type topics"
                  + " --entity-name %s --add-config cleanup.policy=compact")
              .formatted(name, policy, KafkaClients.servers(settings), name),
          null);
    }
  }

  /** An output has to accept whatever an input did, for one refusal stops the pipeline. */
  private Topic output(String name, List<Topic> inputs) {

    int inputBytes =
        inputs.stream().mapToInt(Topics::maxBytes).max().orElse(SizeLimits.KAFKA_DEFAULT);
    Map<String, String> config = new HashMap<>();
    config.put(MAX_BYTES, String.valueOf(inputBytes + HEADROOM));
    config.putAll(ANY_TIMESTAMP);
    Topic output = existing(name, widest(inputs), config);
    for (Topic input : inputs) {
      for (String key : ANY_TIMESTAMP.keySet()) {
        if (output.number(key, Long.MAX_VALUE) < input.number(key, 0)) {
          LOG.warn(
              "{} could refuse a record of {} and stop Weir; raise its {}",
              name,
              input.name(),
              key);
        }
      }
      if (output.get(CLEANUP).contains(COMPACT) && !input.get(CLEANUP).contains(COMPACT)) {
        LOG.warn(
            "{} is compacted, so a record of {} without a key would stop Weir; set its cleanup.policy to delete",
            name,
            input.name());
      }
    }
    return output;
  }

  private int widest(List<Topic> inputs) {
    return inputs.stream()
        .mapToInt(Topic::partitions)
        .max()
        .orElse(settings.get(PipelineSettings.PARTITIONS));
  }

  private static int maxBytes(Topic topic) {
    return (int) Math.min(topic.number(MAX_BYTES, SizeLimits.KAFKA_DEFAULT), SizeLimits.MOST);
  }

  private Topic existing(String name, int partitions, Map<String, String> config) {
    return admin.describe(name).orElseGet(() -> create(name, partitions, config));
  }

  private Topic create(String name, int partitions, Map<String, String> config) {
    if (!settings.get(PipelineSettings.CREATE_TOPICS)) {
      String options =
          new TreeMap<>(config)
              .entrySet().stream().map(entry -> " --config " + entry).collect(Collectors.joining());
      throw new PipelineException(
          ("the topic %s does not exist; set topics.create=true, or run: kafka-topics.sh"
                  + " --bootstrap-server %s --create --topic %s --partitions %d%s")
              .formatted(name, KafkaClients.servers(settings), name, partitions, options),
          null);
    }
    Optional<Short> replicas =
        Optional.ofNullable(settings.kafka().get(StreamsConfig.REPLICATION_FACTOR_CONFIG))
            .map(Topics::replicas);
    Topic created =
        admin.create(new NewTopic(name, Optional.of(partitions), replicas).configs(config));
    LOG.info("Created the topic {}", name);
    return created;
  }

  private static short replicas(String text) {
    try {
      return (short) Values.integer(text, -1, Short.MAX_VALUE);
    } catch (BadInputException e) {
      throw e.at("kafka.replication.factor");
    }
  }
}
