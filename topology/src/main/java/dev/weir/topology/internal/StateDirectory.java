package dev.weir.topology.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Properties;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where one instance keeps its stores, of which Kafka has a copy. Thread-safe. */
final class StateDirectory {
  private static final Logger LOG = LoggerFactory.getLogger(StateDirectory.class);
  private static final int MOST_ON_ONE_MACHINE = 64;
  private static final int RENEWALS_PER_THREAD = 3;
  private static final long CALM_NANOS = Duration.ofMinutes(10).toNanos();

  private final KafkaStreams owner;
  private final Path path;
  private final boolean used;
  private final int mostRenewals;
  private volatile boolean abandoned;
  private int renewals;
  private long lastRenewal;

  private StateDirectory(KafkaStreams owner, Properties properties, String base) {
    this.owner = owner;
    path = Path.of(base, properties.getProperty(StreamsConfig.APPLICATION_ID_CONFIG).strip());
    // A topology without stores on disk has no directory.
    used = Files.isDirectory(path);
    String threads = properties.getProperty(StreamsConfig.NUM_STREAM_THREADS_CONFIG, "1");
    mostRenewals = RENEWALS_PER_THREAD * Integer.parseInt(threads.strip());
  }

  /**
   * Builds a client, which locks its directory. A second instance on one machine should start
   * without being told where, so if none was chosen it takes the first that is free.
   */
  static StateDirectory claim(Topology topology, Properties properties) {
    String chosen = properties.getProperty(StreamsConfig.STATE_DIR_CONFIG);
    String first =
        chosen != null
            ? chosen.strip()
            : Path.of(System.getProperty("java.io.tmpdir"), "kafka-streams").toString();
    for (int slot = 1; ; slot++) {
      String base = slot == 1 ? first : first + "-" + slot;
      Properties own = new Properties();
      own.putAll(properties);
      own.put(StreamsConfig.STATE_DIR_CONFIG, base);
      try {
        KafkaStreams owner = new KafkaStreams(topology, own);
        if (slot > 1) {
          LOG.warn("{} is taken, so state is in {}; set kafka.state.dir to choose", first, base);
        }
        return new StateDirectory(owner, own, base);
      } catch (StreamsException e) {
        // Streams has no exception of its own for this.
        if (!String.valueOf(e.getMessage()).contains("same state directory")) {
          throw e;
        }
        if (chosen != null || slot == MOST_ON_ONE_MACHINE) {
          throw new PipelineException(
              "another instance keeps its state in " + base + "; give each its own kafka.state.dir",
              e);
        }
      }
    }
  }

  /** Returns the client that holds the lock. */
  KafkaStreams owner() {
    return owner;
  }

  /** Closes the client and deletes its stores, so that another can start afresh. */
  void abandon(Duration timeout) {
    abandoned = true;
    owner.close(timeout);
    owner.cleanUp();
  }

  boolean isAbandoned() {
    return abandoned;
  }

  boolean isMissing() {
    return used && !Files.isDirectory(path);
  }

  /**
   * Makes the directory fit for a new thread to restore into, after a store has failed. Returns
   * false if it cannot, or if failures keep coming, as they do from a full disk.
   */
  synchronized boolean renew() {
    long now = System.nanoTime();
    renewals = now - lastRenewal > CALM_NANOS ? 1 : renewals + 1;
    lastRenewal = now;
    try {
      if (isMissing()) {
        Files.createDirectories(path);
        var access = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        if (access != null) {
          access.setPermissions(PosixFilePermissions.fromString("rwxr-x---"));
        }
      }
    } catch (IOException e) {
      return false;
    }
    return renewals <= mostRenewals;
  }
}
