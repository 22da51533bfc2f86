package dev.weir.local.pipeline;

import static dev.weir.local.SharedCluster.PATIENCE;
import static dev.weir.local.SharedCluster.bytes;
import static dev.weir.local.TopicReader.header;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weir.local.SharedCluster;
import dev.weir.local.TestPipeline;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.RunningPipeline;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LiveRulesIT {
  private static final int TRIES = 20;
  private static final Duration SECOND = Duration.ofSeconds(1);

  private final TestPipeline weir = new TestPipeline();

  @AfterEach
  void stop() {
    weir.close();
  }

  /** A busy machine can make any one try slow, but cannot make a slow pipeline quick. */
  @Test
  void aRuleAndThenItsTombstoneEachActWithinASecond() {
    weir.start();
    Duration bestRule = PATIENCE;
    Duration bestTombstone = PATIENCE;
    for (int i = 0; i < TRIES && max(bestRule, bestTombstone).compareTo(SECOND) >= 0; i++) {
      weir.rule("w", "{'term':'walrus'}");
      bestRule = Collections.min(List.of(bestRule, timeUntilWalrusComesOutAs("******")));
      weir.rule("w", null);
      bestTombstone = Collections.min(List.of(bestTombstone, timeUntilWalrusComesOutAs("walrus")));
    }
    assertThat(max(bestRule, bestTombstone)).isLessThan(SECOND);
  }

  private static Duration max(Duration a, Duration b) {
    return Collections.max(List.of(a, b));
  }

  private Duration timeUntilWalrusComesOutAs(String expected) {
    long start = System.nanoTime();
    await()
        .atMost(PATIENCE)
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(1))
        .until(
            () -> {
              weir.send("{'text':'walrus'}");
              return weir.reader("censored").nextText().contains(expected);
            });
    return Duration.ofNanos(System.nanoTime() - start);
  }

  @Test
  void afterARestartTheFirstMessageIsJudgedByTheStoredRules() {
    weir.start();
    weir.rule("gone", "{'term':'otter'}");
    weir.rule("broken", "{'term':");
    weir.send("{'text':'before'}");
    assertThat(weir.reader("censored").nextText()).contains("before");
    weir.stop();

    // Enough rules to be slow to load, with the ones that matter last.
    SharedCluster.send(
        IntStream.range(0, 5_000)
            .mapToObj(
                i ->
                    new ProducerRecord<>(
                        weir.topic("rules"), bytes("r" + i), bytes("{\"term\":\"word" + i + "\"}")))
            .toList());
    weir.rule("gone", null);
    weir.rule("w", "{'term':'walrus'}");
    weir.send("{'text':'walrus otter'}");
    AtomicInteger rejected = new AtomicInteger();
    RunningPipeline running =
        weir.start(
            new Observer() {
              @Override
              public void ruleRejected() {
                rejected.incrementAndGet();
              }
            });

    var first = weir.reader("censored").next();
    assertThat(first.value()).asString(UTF_8).isEqualTo("{\"text\":\"****** otter\"}");
    assertThat(header(first, "weir.rules")).isEqualTo(running.rules().orElseThrow().version());
    assertThat(rejected).hasValue(1);
    assertThat(running.isReady()).isTrue();
  }
}
