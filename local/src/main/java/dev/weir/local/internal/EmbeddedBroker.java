package dev.weir.local.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real one-node Kafka cluster in KRaft mode. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final int NODE = 1;
  private static final String CONTROLLER = "CONTROLLER";

  private final KafkaRaftServer server;
  private final DirectoryLock lock;
  private final int port;

  private EmbeddedBroker(KafkaRaftServer server, DirectoryLock lock, int port) {
    this.server = server;
    this.lock = lock;
    this.port = port;
  }

  /**
   * Starts a broker on what {@code directory} already holds, and returns once it serves requests.
   *
   * @param port 0 for any free one
   * @param extra broker properties that replace the defaults, except that {@code listeners} and
   *     {@code listener.security.protocol.map} add to them
   * @throws LocalStartException if it cannot start
   */
  public static EmbeddedBroker start(Path directory, int port, Map<String, String> extra) {
    int claimed = Loopback.claim(port, "--port");
    DirectoryLock lock = DirectoryLock.take(directory, "broker");
    try {
      Path logs = directory.resolve("logs").toAbsolutePath();
      KafkaConfig config = KafkaConfig.fromProps(properties(logs, claimed, extra), false);
      if (!Files.exists(logs.resolve("meta.properties"))) {
        format(logs.toString());
      }
      KafkaRaftServer server = new KafkaRaftServer(config, Time.SYSTEM);
      startOrStop(server);
      return new EmbeddedBroker(server, lock, claimed);
    } catch (Exception e) {
      lock.close();
      throw new LocalStartException(
          "the embedded broker did not start on the data in " + directory + ": " + e.getMessage(),
          e);
    }
  }

  private static void startOrStop(KafkaRaftServer server) {
    try {
      server.startup();
    } catch (RuntimeException e) {
      server.shutdown();
      throw e;
    }
  }

  private static Properties properties(Path logs, int port, Map<String, String> extra) {
    int controllerPort = Loopback.freePort();
    while (controllerPort == port) {
      controllerPort = Loopback.freePort();
    }
    String controller = Loopback.HOST + ":" + controllerPort;
    Map<String, String> all = new HashMap<>();
    all.put("process.roles", "broker,controller");
    all.put("node.id", String.valueOf(NODE));
    all.put("log.dirs", logs.toString());
    all.put("controller.listener.names", CONTROLLER);
    all.put("controller.quorum.voters", NODE + "@" + controller);
    all.put("inter.broker.listener.name", "PLAINTEXT");
    all.put("offsets.topic.replication.factor", "1");
    all.put("offsets.topic.num.partitions", "1");
    all.put("transaction.state.log.replication.factor", "1");
    all.put("transaction.state.log.min.isr", "1");
    all.put("transaction.state.log.num.partitions", "1");
    all.put("share.coordinator.state.topic.replication.factor", "1");
    all.put("share.coordinator.state.topic.min.isr", "1");
    all.put("group.initial.rebalance.delay.ms", "0");
    // After a kill, the next start waits for the old registration to lapse.
    all.put("broker.heartbeat.interval.ms", "500");
    all.put("broker.session.timeout.ms", "6000");
    all.put("log.cleaner.dedupe.buffer.size", String.valueOf(8 << 20));
    all.putAll(extra);
    all.merge(
        "listeners",
        "PLAINTEXT://" + Loopback.HOST + ":" + port + "," + CONTROLLER + "://" + controller,
        EmbeddedBroker::both);
    all.merge(
        "listener.security.protocol.map",
        "PLAINTEXT:PLAINTEXT," + CONTROLLER + ":PLAINTEXT",
        EmbeddedBroker::both);
    Properties properties = new Properties();
    properties.putAll(all);
    return properties;
  }

  private static String both(String extra, String own) {
    return own + "," + extra;
  }

  private static void format(String logs) throws Exception {
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        .setNodeId(NODE)
        .setClusterId(Uuid.randomUuid().toString())
        .setControllerListenerName(CONTROLLER)
        .setReleaseVersion(MetadataVersion.latestProduction())
        .setMetadataLogDirectory(logs)
        .addDirectory(logs)
        .run();
  }

  /** Returns the address of the plain-text listener. */
  public String bootstrapServers() {
    return Loopback.HOST + ":" + port;
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
    lock.close();
  }
}
