package dev.weir.topology.internal.cluster;

import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.PipelineException;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.output.SizeLimits;
import dev.weir.topology.internal.users.state.SharedMemory;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Kafka's configuration: defaults that suit chat, under the user's {@code kafka.} settings. */
public final class KafkaClients {
  private static final String SERVERS = "bootstrap.servers";
  private static final Pattern FOR_ONE_CLIENT =
      Pattern.compile("(admin|producer|((main|restore|global)\\.)?consumer|topic)\\..*");

  private static final Pattern ABOUT_LOGIN = Pattern.compile("JAAS|[Ll]ogin ?[Mm]odule");

  private KafkaClients() {}

  /** Returns the brokers' addresses. */
  public static String servers(Settings settings) {
    return settings.kafka().getOrDefault(SERVERS, "localhost:9092");
  }

  public static String applicationId(Settings settings) {
    return settings.kafka().getOrDefault("application.id", "weir");
  }

  /** Returns the configuration for Kafka Streams. */
  public static Properties streams(Settings settings, SizeLimits limits) {
    boolean exactlyOnce = isExactlyOnce(settings);
    Properties all = new Properties();
    all.put(SERVERS, servers(settings));
    all.put("application.id", applicationId(settings));
    all.put("processing.guarantee", exactlyOnce ? "exactly_once_v2" : "at_least_once");
    // Under exactly-once, readers see nothing until the commit. Otherwise it only bounds repeats.
    all.put("commit.interval.ms", exactlyOnce ? "100" : "1000");
    // Inputs are independent, so one that lags must not hold up the others.
    all.put("max.task.idle.ms", "-1");
    if (PipelineSettings.followsUsers(settings)) {
      all.putAll(SharedMemory.properties(settings.get(PipelineSettings.USERS_MEMORY)));
    }
    Map<String, String> clients = new HashMap<>();
    clients.put("producer.linger.ms", "5");
    clients.put("producer.batch.size", String.valueOf(128 << 10));
    // No compression: Weir cannot know which codecs its readers have, and some have only gzip.
    clients.put("producer.max.request.size", String.valueOf(limits.largest()));
    clients.put("consumer.session.timeout.ms", "10000");
    // How soon a new topic that matches input.pattern is noticed.
    clients.put("consumer.metadata.max.age.ms", "30000");
    if (!exactlyOnce) {
      clients.put("consumer.isolation.level", "read_committed");
    }
    // A prefixed key outranks a plain one, so a default must give way to the user's plain key.
    Map<String, String> given = settings.kafka();
    clients.keySet().removeIf(key -> given.containsKey(key.substring(key.indexOf('.') + 1)));
    all.putAll(clients);
    all.putAll(given);
    return all;
  }

  static boolean isExactlyOnce(Settings settings) {
    String kafkas = settings.kafka().get("processing.guarantee");
    return kafkas == null
        ? settings.get(PipelineSettings.GUARANTEE) == PipelineSettings.Guarantee.EXACTLY_ONCE
        : kafkas.startsWith("exactly_once");
  }

  /** Returns a new client that gives up on an unreachable cluster within seconds. */
  public static Admin admin(Settings settings) {
    Map<String, Object> all = forClient(settings, "admin.");
    all.putIfAbsent("request.timeout.ms", all.getOrDefault("default.api.timeout.ms", "15000"));
    all.putIfAbsent("default.api.timeout.ms", all.get("request.timeout.ms"));
    return create(() -> Admin.create(all));
  }

  /** Returns a new producer. */
  public static KafkaProducer<byte[], byte[]> producer(Settings settings) {
    Map<String, Object> all = forClient(settings, "producer.");
    return create(
        () -> new KafkaProducer<>(all, new ByteArraySerializer(), new ByteArraySerializer()));
  }

  /** Returns a new consumer of committed records, in no group: assign it its partitions. */
  public static KafkaConsumer<byte[], byte[]> consumer(Settings settings) {
    Map<String, Object> all = forClient(settings, "consumer.");
    all.keySet().removeIf(key -> key.startsWith("group."));
    all.put("enable.auto.commit", "false");
    all.put("allow.auto.create.topics", "false");
    all.put("auto.offset.reset", "earliest");
    all.putIfAbsent("isolation.level", "read_committed");
    return create(
        () -> new KafkaConsumer<>(all, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
  }

  private static Map<String, Object> forClient(Settings settings, String prefix) {
    Map<String, Object> all = new HashMap<>();
    all.put(SERVERS, servers(settings));
    Map<String, Object> own = new HashMap<>();
    settings
        .kafka()
        .forEach(
            (key, value) -> {
              if (key.startsWith(prefix)) {
                own.put(key.substring(prefix.length()), value);
              } else if (!FOR_ONE_CLIENT.matcher(key).matches()) {
                all.put(key, value);
              }
            });
    all.putAll(own);
    return all;
  }

  private static <T> T create(Supplier<T> client) {
    try {
      return client.get();
    } catch (KafkaException | IllegalArgumentException e) {
      PipelineException failure = PipelineException.of("check the kafka. settings", e);
      // Kafka's complaints about a login quote the token at fault, which may be the password.
      if (ABOUT_LOGIN.matcher(String.valueOf(failure.getMessage())).find()) {
        throw new PipelineException(
            "kafka.sasl.jaas.config is missing or not valid; check its class name, its quotes and its final ;",
            null);
      }
      throw failure;
    }
  }
}
