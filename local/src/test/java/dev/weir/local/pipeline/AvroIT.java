package dev.weir.local.pipeline;

import static dev.weir.local.SharedCluster.PATIENCE;
import static dev.weir.local.SharedCluster.bytes;
import static dev.weir.local.TopicReader.header;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.local.SharedCluster;
import dev.weir.local.TestPipeline;
import dev.weir.local.internal.EmbeddedRegistry;
import dev.weir.schemas.internal.avro.OwnSchema;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.RunningPipeline;
import dev.weir.topology.internal.format.Codecs;
import dev.weir.topology.internal.format.Schemas;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AvroIT {
  private final TestPipeline weir = new TestPipeline();
  private final Path data = SharedCluster.newDirectory();
  private EmbeddedRegistry registry = EmbeddedRegistry.start(data, 0);

  @BeforeEach
  void useTheRegistry() {
    weir.set("registry.url", registry.url());
  }

  @AfterEach
  void stop() {
    weir.close();
    registry.close();
  }

  private Codecs codecs() {
    return new Codecs(Schemas.failingFast(PipelineSettings.of(weir.settings())));
  }

  private byte[] message(String text) {
    return codecs().avroMessage(weir.topic("input"), Map.of("text", text, "user", "ann"));
  }

  private byte[] rule(Map<String, ?> fields) {
    return Schemas.failingFast(PipelineSettings.of(weir.settings()))
        .write(weir.topic("rules"), OwnSchema.RULE, new ObjectMapper().valueToTree(fields));
  }

  private void send(String role, String key, byte[] value) {
    SharedCluster.send(List.of(new ProducerRecord<>(weir.topic(role), bytes(key), value)));
  }

  @Test
  void rulesMessagesAndFlaggedEventsCanAllBeAvro() {
    weir.set("registry.url", SharedCluster.registryUrl());
    RunningPipeline running = weir.start();
    Map<String, String> policy = Map.of("mask", "label", "actions", "spam=block");
    send("rules", "p", rule(Map.of("kind", "policy", "policy", policy)));
    send("rules", "unknown", new byte[] {0, 0, 0, 9, 9});
    send("rules", "w", rule(Map.of("term", "walrus", "inflect", true)));
    await().atMost(PATIENCE).until(() -> running.rules().orElseThrow().size() == 2);

    send("input", "k", new byte[] {0, 0, 0, 9, 9, 0});
    send("input", "k", message("two walruses"));
    assertThat(header(weir.reader("dead-letters").next(), "weir.cause"))
        .isEqualTo("unknown-schema");
    assertThat(weir.reader("censored").next().value()).isEqualTo(message("two [profane]"));
    var flagged = weir.reader("flagged").next();
    assertThat(flagged.value()[0]).isZero();
    assertThat(codecs().text(flagged.value(), flagged.headers()))
        .contains("\"user\":\"ann\"", "\"original\":\"two walruses\"");

    weir.set("registry.register", "false");
    assertThat(codecs().avroMessage(weir.topic("censored"), Map.of()))
        .as("the output's subject has the writer's schema")
        .startsWith(Arrays.copyOf(message(""), 5));
  }

  @Test
  void aRegistryThatIsDownMeansWaitingEvenAcrossARestart() {
    byte[] dirty = message("well shit");
    byte[] clean = message("well ****");
    int port = URI.create(registry.url()).getPort();
    weir.start();
    registry.close();

    send("input", "k", dirty);
    weir.send("{'text':'behind it'}");
    awaitAThreadThatWaitsForTheRegistry();
    weir.stop();
    RunningPipeline running = weir.start();
    awaitAThreadThatWaitsForTheRegistry();
    assertThat(running.isLive()).isTrue();

    registry = EmbeddedRegistry.start(data, port);
    assertThat(weir.reader("censored").next().value()).isEqualTo(clean);
    assertThat(weir.reader("censored").nextText()).contains("behind it");
    assertThat(weir.reader("dead-letters").rest()).isEmpty();
  }

  @Test
  void aWaitThatOutlastsItsTransactionLosesAndDoublesNothing() {
    byte[] avro = message("fine");
    int port = URI.create(registry.url()).getPort();
    weir.set("kafka.transaction.timeout.ms", "3000")
        .set("kafka.commit.interval.ms", "1000")
        .start();
    registry.close();
    SharedCluster.send(
        Stream.of(bytes("{\"text\":\"before\"}"), avro)
            .map(value -> new ProducerRecord<>(weir.topic("input"), bytes("k"), value))
            .toList());
    awaitAThreadThatWaitsForTheRegistry();
    // The first message is now either committed, or in a transaction that the broker will abort.
    try (Admin admin = SharedCluster.admin()) {
      var open = new ListTransactionsOptions().filterStates(Set.of(TransactionState.ONGOING));
      await()
          .atMost(PATIENCE)
          .during(Duration.ofMillis(500))
          .until(() -> SharedCluster.get(admin.listTransactions(open).all()).isEmpty());
    }

    registry = EmbeddedRegistry.start(data, port);
    assertThat(weir.reader("censored").nextText()).contains("before");
    assertThat(weir.reader("censored").next().value()).isEqualTo(avro);
    weir.stop();
    assertThat(weir.reader("censored").rest()).isEmpty();
  }

  private static void awaitAThreadThatWaitsForTheRegistry() {
    await()
        .atMost(PATIENCE)
        .until(
            () ->
                Thread.getAllStackTraces().values().stream()
                    .flatMap(Arrays::stream)
                    .anyMatch(frame -> frame.getMethodName().equals("givesUpDuringPause")));
  }
}
