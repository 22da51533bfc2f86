package dev.weir.local.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.weir.local.internal.Loopback;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** Three real brokers and a controller, in this JVM. Every topic has three replicas. */
final class Brokers implements AutoCloseable {
  static final List<Integer> IDS = List.of(1, 2, 3);

  private static final int CONTROLLER = 0;
  private static final String LISTENER = "CONTROLLER";

  private final Path home;
  private final List<Integer> ports =
      Stream.generate(Loopback::freePort).distinct().limit(IDS.size() + 1L).toList();
  private final Map<Integer, KafkaRaftServer> running = new HashMap<>();

  Brokers(Path home) throws Exception {
    this.home = home;
    String cluster = Uuid.randomUuid().toString();
    for (int id = CONTROLLER; id < ports.size(); id++) {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(id)
          .setClusterId(cluster)
          .setControllerListenerName(LISTENER)
          .setReleaseVersion(MetadataVersion.latestProduction())
          .setMetadataLogDirectory(logs(id))
          .addDirectory(logs(id))
          .run();
      start(id);
    }
  }

  String servers() {
    return IDS.stream().map(this::address).collect(joining(","));
  }

  /** Starts a broker on its old port and data. */
  void start(int id) {
    var server = new KafkaRaftServer(KafkaConfig.fromProps(properties(id), false), Time.SYSTEM);
    running.put(id, server);
    server.startup();
  }

  /** Stops a broker without handing over what it leads: the cluster has to find it gone. */
  void stop(int id) {
    KafkaRaftServer server = running.remove(id);
    server.shutdown();
    server.awaitShutdown();
  }

  private Properties properties(int id) {
    Properties all = new Properties();
    all.put("node.id", String.valueOf(id));
    all.put("process.roles", id == CONTROLLER ? "controller" : "broker");
    all.put("listeners", (id == CONTROLLER ? LISTENER : "PLAINTEXT") + "://" + address(id));
    all.put("listener.security.protocol.map", "PLAINTEXT:PLAINTEXT," + LISTENER + ":PLAINTEXT");
    all.put("controller.listener.names", LISTENER);
    all.put("controller.quorum.voters", CONTROLLER + "@" + address(CONTROLLER));
    all.put("log.dirs", logs(id));
    all.put("controlled.shutdown.enable", "false");
    all.put("auto.create.topics.enable", "false");
    all.put("default.replication.factor", "3");
    all.put("min.insync.replicas", "2");
    // The rest only saves time and memory.
    all.put("offsets.topic.num.partitions", "1");
    all.put("transaction.state.log.num.partitions", "3");
    all.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
    all.put("group.initial.rebalance.delay.ms", "0");
    all.put("broker.heartbeat.interval.ms", "500");
    all.put("broker.session.timeout.ms", "6000");
    all.put("log.cleaner.dedupe.buffer.size", String.valueOf(8 << 20));
    return all;
  }

  private String address(int id) {
    return Loopback.HOST + ":" + ports.get(id);
  }

  private String logs(int id) {
    return home.resolve("node-" + id).toString();
  }

  @Override
  public void close() {
    IDS.stream().filter(running::containsKey).forEach(this::stop);
    stop(CONTROLLER);
  }
}
