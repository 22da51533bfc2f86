package dev.weir.local.pipeline;

import static dev.weir.local.SharedCluster.PATIENCE;
import static dev.weir.local.SharedCluster.bytes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.weir.app.internal.cli.Cli;
import dev.weir.app.internal.cli.Stop;
import dev.weir.app.internal.cli.Terminal;
import dev.weir.local.SharedCluster;
import dev.weir.local.TestPipeline;
import dev.weir.local.TopicReader;
import dev.weir.topology.internal.cluster.Topics;
import dev.weir.topology.internal.users.state.Fingerprint;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class UsersIT {
  private final TestPipeline weir =
      new TestPipeline()
          .set("topics.partitions", "2")
          .set("users.preset", "manual")
          .set("users.burst", "100000")
          .set("users.mute-at", "8")
          .set("users.half-life", "365d");

  @AfterEach
  void stop() {
    weir.close();
  }

  /** Runs {@code weir users}, without the preset, and returns all that it prints. */
  private String users(String... arguments) {
    List<String> line = new ArrayList<>(List.of("users"));
    line.addAll(List.of(arguments));
    weir.settings()
        .forEach(
            (key, value) ->
                line.addAll(
                    key.startsWith("users.") ? List.of() : List.of("--set", key + "=" + value)));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PrintStream err = new PrintStream(out, true, UTF_8);
    Cli.run(
        new Terminal(InputStream.nullInputStream(), out, err, Map.of(), false, false, new Stop()),
        line.toArray(new String[0]));
    return out.toString(UTF_8);
  }

  /** Returns whether a message gets through, as seen from one that is sent right behind it. */
  private boolean canSpeak(String user) {
    weir.send("{'user':'" + user + "','text':'may I'}");
    weir.send("{'text':'marker'}");
    return !Stream.generate(weir.reader("censored")::nextText)
        .takeWhile(text -> !text.contains("marker"))
        .toList()
        .isEmpty();
  }

  private Duration timeUntil(Callable<Boolean> condition) {
    long start = System.nanoTime();
    await().atMost(PATIENCE).pollInSameThread().pollInterval(Duration.ofMillis(1)).until(condition);
    return Duration.ofNanos(System.nanoTime() - start);
  }

  private void awaitShown(String user, String part) {
    timeUntil(() -> users("show", user).contains(part));
  }

  @Test
  void anInputThatGainsPartitionsStopsWeirWithAdviceThatWorks() {
    weir.start();
    weir.stop();
    String changelog = weir.settings().get("kafka.application.id") + "-weir-limits-changelog";
    try (Admin admin = SharedCluster.admin()) {
      SharedCluster.get(
          admin.createPartitions(Map.of(weir.topic("input"), NewPartitions.increaseTo(3))).all());
      timeUntil(
          () ->
              SharedCluster.get(admin.describeTopics(List.of(weir.topic("input"))).allTopicNames())
                      .get(weir.topic("input"))
                      .partitions()
                      .size()
                  == 3);
      assertThatThrownBy(weir::start)
          .hasMessageContainingAll(changelog, "delete that topic")
          .hasMessageNotContaining("Resetter");

      SharedCluster.get(admin.deleteTopics(List.of(changelog)).all());
      timeUntil(() -> !SharedCluster.get(admin.listTopics().names()).contains(changelog));
    }
    weir.set("kafka.state.dir", SharedCluster.newDirectory().toString()).start();
    assertThat(canSpeak("sam")).isTrue();
  }

  @Test
  void mutesSuspicionAndLimitsSurviveARestartWithoutTheLocalState() {
    weir.start();
    assertThat(users("mute", "eve", "--for", "1d", "--reason", "spam"))
        .startsWith("eve: muted until");
    IntStream.range(0, 4).forEach(i -> users("report", "bob", "--by", "witness" + i));
    IntStream.range(0, 3).forEach(i -> users("report", "ann", "--by", "witness" + i));
    awaitShown("bob", "(automatic)");
    awaitShown("ann", "suspicion: 6.0\nreporters: 3");
    assertThat(canSpeak("sam")).isTrue();
    weir.stop();

    weir.set("kafka.state.dir", SharedCluster.newDirectory().toString());
    weir.set("users.slow-mode", "1h").start();
    assertThat(Stream.of("eve", "bob", "sam", "ann").map(this::canSpeak))
        .containsExactly(false, false, false, true);
    users("report", "ann", "--by", "witness0");
    users("report", "ann", "--by", "newcomer");
    awaitShown("ann", "suspicion: 8.0\nreporters: 4");
    assertThat(users("show").lines())
        .map(line -> line.replaceAll("until \\S+,", "until T,"))
        .containsExactly(
            "ann: muted until T, suspicion reached 8 after a report (automatic)",
            "bob: muted until T, suspicion reached 8 after a report (automatic)",
            "eve: muted until T, spam (by a moderator)");

    assertThat(users("trust", "sam")).isEqualTo("sam: trusted\n");
    timeUntil(() -> canSpeak("sam"));
    users("forget", "bob");
    assertThat(users("show", "bob")).isEqualTo("bob: no sanction\nsuspicion: 0.0\nreporters: 0\n");
    try (TopicReader changes =
        new TopicReader(
            weir.settings().get("kafka.application.id") + "-weir-reputation-changelog")) {
      byte[] erased =
          Stream.generate(changes::next)
              .filter(change -> change.value() == null)
              .findFirst()
              .orElseThrow()
              .key();
      assertThat(Fingerprint.read(erased)).isEqualTo(Fingerprint.of("bob"));
    }
  }

  /** A busy machine can make any one try slow, but cannot make a slow pipeline quick. */
  @Test
  void aMuteActsWithinASecondAndAnUnmuteLiftsIt() {
    weir.start();
    Duration best = PATIENCE;
    for (int i = 0; i < 20 && best.toSeconds() >= 1; i++) {
      users("mute", "ann");
      best = Collections.min(List.of(best, timeUntil(() -> !canSpeak("ann"))));
      users("unmute", "ann");
      timeUntil(() -> canSpeak("ann"));
    }
    assertThat(best).isLessThan(Duration.ofSeconds(1));
    assertThat(weir.reader("flagged").nextText()).contains("\"reason\":\"muted\"");
  }

  @Test
  void aTimestampFarInTheFutureIsRefusedByNoTopicOnTheWay() {
    SharedCluster.createTopic(weir.topic("input"), 1, Topics.ANY_TIMESTAMP);
    weir.start();
    byte[] message = bytes("{\"user\":\"ann\",\"text\":\"shit\"}");
    SharedCluster.send(
        List.of(
            new ProducerRecord<>(
                weir.topic("input"), 0, Long.MAX_VALUE / 2, bytes("room"), message)));
    awaitShown("ann", "suspicion: 2.0");
    assertThat(canSpeak("ann")).isTrue();
  }

  @Test
  void theCommandsSayWhenPerUserModerationIsOff() {
    assertThat(users("mute", "ann")).contains("per-user moderation is off", "users.preset=chat");
  }
}
