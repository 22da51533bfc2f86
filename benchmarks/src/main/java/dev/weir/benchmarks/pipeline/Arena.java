package dev.weir.benchmarks.pipeline;

import dev.weir.local.internal.EmbeddedBroker;
import dev.weir.local.internal.EmbeddedRegistry;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.cluster.KafkaClients;
import dev.weir.topology.internal.cluster.Topics;
import dev.weir.topology.internal.format.Codecs;
import dev.weir.topology.internal.format.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;

/** A broker and a registry, on which contenders take turns. Every topic has one partition. */
final class Arena implements AutoCloseable {
  private static final String ROUND = "round-";

  /** A filled topic, and the settings by which to read it. */
  record Backlog(int messages, List<String> settings) {}

  private final Path home = Files.createTempDirectory("weir-benchmark");
  private final EmbeddedBroker broker;
  private final EmbeddedRegistry registry;
  private final Map<String, String> common = new HashMap<>();
  private final Admin admin;
  private int names;
  private int eventBytes;

  /** Every contender gets {@code settings}, each as {@code key=value}. */
  Arena(List<String> settings) throws IOException {
    // A round's outputs go at once, so that writing them to disk does not slow the next.
    broker =
        EmbeddedBroker.start(home.resolve("broker"), 0, Map.of("log.segment.delete.delay.ms", "0"));
    registry = EmbeddedRegistry.start(home.resolve("registry"), 0);
    common.put("kafka.bootstrap.servers", broker.bootstrapServers());
    common.put("kafka.state.dir", home.resolve("state").toString());
    common.put("topics.partitions", "1");
    common.putAll(pairs(settings));
    admin = KafkaClients.admin(PipelineSettings.of(common));
  }

  static Map<String, String> pairs(List<String> settings) {
    Map<String, String> pairs = new HashMap<>();
    for (String setting : settings) {
      String[] pair = setting.split("=", 2);
      if (pair.length < 2) {
        throw new IllegalArgumentException(setting + " is not a setting of the form key=value");
      }
      pairs.put(pair[0], pair[1]);
    }
    return pairs;
  }

  Backlog fillWithJson(int messages, int users) {
    return fill(messages, Traffic.json(users), List.of());
  }

  Backlog fillWithAvro(int messages, int users) {
    String url = "registry.url=" + registry.url();
    Codecs codecs = new Codecs(Schemas.failingFast(settings(List.of(url))));
    Traffic traffic = new Traffic(users, fields -> codecs.avroMessage("input", fields));
    return fill(messages, traffic, List.of(url));
  }

  /** The timestamps are a millisecond apart, and end now. */
  private Backlog fill(int messages, Traffic traffic, List<String> needs) {
    String topic = "input-" + ++names;
    Settings settings = settings(List.of("input.topics=" + topic, "kafka.batch.size=131072"));
    Topics.ensure(settings, topic);
    long first = System.currentTimeMillis() - messages;
    try (var producer = KafkaClients.producer(settings)) {
      for (int i = 0; i < messages; i++) {
        // A record that failed would leave every contender waiting, and so be noticed.
        var unused = producer.send(traffic.message(topic, i, first + i));
      }
    }
    return new Backlog(
        messages, Stream.concat(needs.stream(), Stream.of("input.topics=" + topic)).toList());
  }

  /** Lets a contender read a whole backlog as fast as it can. */
  Figures drain(Contender contender, Backlog backlog, String... more) throws IOException {
    Map<String, String> round = newRound(more);
    round.putAll(pairs(backlog.settings()));
    contender.start(backlog.messages(), eventBytes, round);
    return finish(contender, backlog.messages(), round);
  }

  /** Sends a contender JSON at a steady rate, and returns each message's delay in milliseconds. */
  List<Double> trickle(Contender contender, int seconds, String... more) throws IOException {
    Map<String, String> round = newRound(more);
    Trickle trickle = new Trickle(seconds);
    contender.start(trickle.messages(), eventBytes, round);
    // The sender and the reader are the same whatever the contender is given.
    Map<String, String> own = new HashMap<>(round);
    own.keySet().removeIf(key -> key.startsWith("kafka.") && !key.endsWith("bootstrap.servers"));
    List<Double> delays = trickle.run(PipelineSettings.of(own));
    finish(contender, trickle.messages(), round);
    return delays;
  }

  private Settings settings(List<String> more) {
    Map<String, String> all = new HashMap<>(common);
    all.putAll(pairs(more));
    return PipelineSettings.of(all);
  }

  private Map<String, String> newRound(String... more) {
    String name = ROUND + ++names;
    Map<String, String> round = new HashMap<>(common);
    round.put("kafka.application.id", name);
    round.put("input.topics", name + "-input");
    for (String role : List.of("censored", "flagged", "offences", "sanctions")) {
      round.put("topics." + role, name + "-" + role);
    }
    round.putAll(pairs(List.of(more)));
    return round;
  }

  private Figures finish(Contender contender, int messages, Map<String, String> round)
      throws IOException {
    Figures figures = contender.finish();
    Settings settings = PipelineSettings.of(round);
    try (var consumer = KafkaClients.consumer(settings)) {
      expect(consumer, settings.get(PipelineSettings.CENSORED_TOPIC), messages);
      if (contender.kind() == Contender.Kind.WEIR) {
        String flagged = settings.get(PipelineSettings.FLAGGED_TOPIC);
        expect(consumer, flagged, messages / Traffic.RUDE_ONE_IN * 9 / 10);
        eventBytes = eventBytes == 0 ? meanSize(consumer, flagged) : eventBytes;
      }
      Set<String> topics = admin.listTopics().names().get();
      admin.deleteTopics(topics.stream().filter(t -> t.startsWith(ROUND)).toList()).all().get();
    } catch (InterruptedException | ExecutionException e) {
      throw new IOException("cannot delete the round's topics", e);
    }
    Utils.delete(home.resolve("state").toFile());
    return figures;
  }

  private static void expect(Consumer<byte[], byte[]> consumer, String topic, int records) {
    TopicPartition only = new TopicPartition(topic, 0);
    if (consumer.endOffsets(List.of(only)).getOrDefault(only, 0L) < records) {
      throw new IllegalStateException(topic + " has fewer than " + records + " records");
    }
  }

  private static int meanSize(Consumer<byte[], byte[]> consumer, String topic) {
    TopicPartition only = new TopicPartition(topic, 0);
    consumer.assign(List.of(only));
    return (int)
        consumer.poll(Duration.ofSeconds(30)).records(only).stream()
            .mapToInt(record -> record.value().length)
            .average()
            .orElseThrow();
  }

  @Override
  public void close() throws IOException {
    admin.close();
    registry.close();
    broker.close();
    Utils.delete(home.toFile());
  }
}
