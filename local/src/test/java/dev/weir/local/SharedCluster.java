package dev.weir.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * One broker and one registry for all the integration tests of a JVM. Tests keep out of each
 * other's way by taking their topic names and application id from {@link #uniqueName}.
 */
public final class SharedCluster {
  /** How long a test waits for anything: far more than it needs, even on a busy machine. */
  public static final Duration PATIENCE = Duration.ofMinutes(2);

  private static final AtomicInteger NAMES = new AtomicInteger();
  private static final Path HOME = home();

  /** Started on first use, since some tests bring servers of their own. */
  private static final class Started {
    static final Servers SERVERS =
        Servers.start(
            HOME,
            Map.of(
                "group.min.session.timeout.ms",
                "1000",
                "auto.create.topics.enable",
                "false",
                "transaction.abort.timed.out.transaction.cleanup.interval.ms",
                "500"));
    static final KafkaProducer<byte[], byte[]> PRODUCER =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", SERVERS.bootstrapServers(), "max.request.size", 8 << 20),
            new ByteArraySerializer(),
            new ByteArraySerializer());
  }

  private SharedCluster() {}

  // Under target, so that a clean removes it and no shutdown hook has to race the broker.
  private static Path home() {
    try {
      return Files.createTempDirectory(Path.of("target").toAbsolutePath(), "cluster-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String bootstrapServers() {
    return Started.SERVERS.bootstrapServers();
  }

  public static String registryUrl() {
    return Started.SERVERS.registryUrl();
  }

  /** Returns a name that no other test uses. */
  public static String uniqueName(String stem) {
    return stem + "-" + NAMES.incrementAndGet();
  }

  /** Returns a path that does not exist yet. */
  public static Path newDirectory() {
    return HOME.resolve(uniqueName("directory"));
  }

  /** Returns a new client, which the caller closes. */
  public static Admin admin() {
    return Admin.create(Map.of("bootstrap.servers", bootstrapServers()));
  }

  public static void createTopic(String name, int partitions, Map<String, String> config) {
    try (Admin admin = admin()) {
      get(
          admin
              .createTopics(List.of(new NewTopic(name, partitions, (short) 1).configs(config)))
              .all());
    }
  }

  /** Produces text, where null stays null, and waits for the acknowledgement. */
  public static void send(String topic, String key, String value) {
    send(List.of(new ProducerRecord<>(topic, bytes(key), bytes(value))));
  }

  /** Produces in order, and waits for every acknowledgement. */
  public static void send(List<ProducerRecord<byte[], byte[]>> records) {
    records.stream().map(Started.PRODUCER::send).toList().forEach(SharedCluster::get);
  }

  public static byte[] bytes(String text) {
    return text == null ? null : text.getBytes(UTF_8);
  }

  public static <T> T get(Future<T> future) {
    try {
      return future.get(PATIENCE.toSeconds(), SECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException e) {
      throw new AssertionError(e);
    }
  }
}
