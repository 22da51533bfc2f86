package dev.weir.local.operations;

import static dev.weir.local.WeirProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.app.internal.http.Status;
import dev.weir.local.SharedCluster;
import dev.weir.local.TestPipeline;
import dev.weir.local.WeirProcess;
import dev.weir.local.internal.Loopback;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LifecycleIT {
  private final TestPipeline names = new TestPipeline();

  @AfterEach
  void stop() {
    names.close();
  }

  @Test
  void untilTheRulesHaveLoadedItIsLiveButJudgesNothing() throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      names.set("kafka.bootstrap.servers", Loopback.HOST + ":" + silent.getLocalPort());
      names.set("kafka.default.api.timeout.ms", "600000");
      try (WeirProcess weir = WeirProcess.run(names.settings())) {
        eventually(() -> assertThat(weir.get("/health/live").statusCode()).isEqualTo(200));

        assertThat(weir.get("/health/ready").statusCode()).isEqualTo(503);
        assertThat(weir.check("hello", "none").statusCode()).isEqualTo(503);
        assertThat(weir.get("/metrics").body()).contains("weir_ready 0");
      }
    }
  }

  @Test
  void itChecksByTheLiveRulesCountsWhatItDoesAndCommitsOnSigterm() throws Exception {
    // So long that only the stop can commit after the first time.
    names.set("guarantee", "at-least-once").set("kafka.commit.interval.ms", "3600000");
    try (WeirProcess weir = WeirProcess.run(names.settings()).awaitReady()) {
      assertThat(weir.get("/health/ready").statusCode()).isEqualTo(200);
      names.rule("bad", "{'kind': 'what'}");
      names.rule("w", "{'term': 'walrus', 'category': 'zoo'}");
      eventually(() -> assertThat(weir.check("a w4lrus", "none").body()).contains("a ******"));
      names.send("not JSON");
      names.send("{'text': 'a walrus', 'user': 'annika', 'scope': 'arctic'}");
      names.reader("censored").next();
      names.send("{'text': 'hello'}");

      eventually(
          () ->
              assertThat(weir.get("/metrics").body())
                  .contains(
                      "weir_messages_total{action=\"mask\"} 1",
                      "weir_messages_total{action=\"pass\"} 1",
                      "weir_matches_total{category=\"zoo\",language=\"any\",severity=\"moderate\"",
                      "weir_dead_letters_total{cause=\"unreadable\"} 1",
                      "weir_rules 1",
                      "weir_rules_rejected 1",
                      "kafka_stream_thread_",
                      "jvm_memory_used_bytes")
                  .containsPattern("weir_consumer_lag [123]")
                  .doesNotContain("walrus", "annika", "arctic", "thread_blocked_time"));
      assertThat(weir.terminate()).isEqualTo(143);

      try (Admin admin = SharedCluster.admin()) {
        var group = admin.listConsumerGroupOffsets(names.settings().get("kafka.application.id"));
        assertThat(SharedCluster.get(group.partitionsToOffsetAndMetadata()).values())
            .extracting(OffsetAndMetadata::offset)
            .containsExactly(3L);
      }
      assertThat(weir.events()).noneMatch(event -> event.get("level").asText().equals("ERROR"));
    }
  }

  @Test
  void aFatalErrorFailsLivenessAndEndsTheProcessWithOne() throws Exception {
    // A compacted topic refuses a record without a key.
    SharedCluster.createTopic(names.topic("censored"), 1, Map.of("cleanup.policy", "compact"));
    Status status = new Status();
    status.follow(names.start());
    assertThat(status.isLive()).isTrue();
    SharedCluster.send(names.topic("input"), null, "{\"text\": \"private words\"}");

    eventually(() -> assertThat(status.state()).isEqualTo("error"));
    assertThat(status.isLive()).isFalse();
    assertThat(status.isReady()).isFalse();

    names.stop();
    names.set("kafka.application.id", SharedCluster.uniqueName("again"));
    try (WeirProcess weir = WeirProcess.run(names.settings())) {
      assertThat(weir.awaitExit()).isEqualTo(1);
      assertThat(weir.events())
          .anyMatch(event -> event.get("message").asText().startsWith("the pipeline stopped"));
      assertThat(weir.log()).doesNotContain("private words", "Local state");
    }
  }
}
