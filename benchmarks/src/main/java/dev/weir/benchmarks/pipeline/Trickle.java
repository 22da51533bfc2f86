package dev.weir.benchmarks.pipeline;

import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.cluster.KafkaClients;
import dev.weir.topology.internal.cluster.TopicNames;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.TopicPartition;

/**
 * Sends messages on a fixed schedule, and times each until a {@code read_committed} reader has it.
 * The time runs from when a message was due, so a sender that is held up hides nothing.
 */
record Trickle(int seconds) {
  static final int PER_SECOND = 2_000;

  private static final long GAP_NANOS = TimeUnit.SECONDS.toNanos(1) / PER_SECOND;
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** One second at each end is not timed: clients connect in one, and the last commit is idle. */
  int messages() {
    return (seconds + 2) * PER_SECOND;
  }

  List<Double> run(Settings settings) {
    TopicNames topics = TopicNames.of(settings);
    List<Double> delays = new ArrayList<>(messages());
    try (var consumer = KafkaClients.consumer(settings)) {
      consumer.assign(List.of(new TopicPartition(topics.censored(), 0)));
      long start = System.nanoTime();
      var sending = CompletableFuture.runAsync(() -> send(settings, topics.inputs().get(0), start));
      while (delays.size() < messages()) {
        int count = consumer.poll(PATIENCE).count();
        long now = System.nanoTime();
        if (now - start > PATIENCE.plusSeconds(seconds).toNanos()) {
          throw new IllegalStateException("only " + delays.size() + " messages came out");
        }
        // One partition keeps them in order.
        for (int i = 0; i < count; i++) {
          delays.add((now - start - delays.size() * GAP_NANOS) / 1e6);
        }
      }
      sending.join();
    }
    return delays.subList(PER_SECOND, messages() - PER_SECOND);
  }

  private void send(Settings settings, String topic, long start) {
    Traffic traffic = Traffic.json(10_000);
    try (var producer = KafkaClients.producer(settings.with(Map.of("kafka.linger.ms", "0")))) {
      for (int i = 0; i < messages(); i++) {
        long due = start + i * GAP_NANOS;
        while (System.nanoTime() < due) {
          LockSupport.parkNanos(due - System.nanoTime());
        }
        // The reader notices a record that failed.
        var unused = producer.send(traffic.message(topic, i, System.currentTimeMillis()));
      }
    }
  }
}
