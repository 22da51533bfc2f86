package dev.weir.local.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cluster.TopicCursor;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.Json;
import dev.weir.topology.internal.PipelineException;
import dev.weir.topology.internal.RunningPipeline;
import dev.weir.topology.internal.cluster.KafkaClients;
import dev.weir.topology.internal.cluster.TopicNames;
import dev.weir.topology.internal.output.WeirHeaders;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Plays the users and the moderator, and prints what comes out of the topics. */
final class DemoChat implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final RunningPipeline pipeline;
  private final Terminal terminal;
  private final TopicNames topics;
  private final KafkaProducer<byte[], byte[]> producer;
  private final TopicCursor censored;
  private final TopicCursor flagged;

  DemoChat(Settings settings, RunningPipeline pipeline, Terminal terminal) {
    this.pipeline = pipeline;
    this.terminal = terminal;
    topics = TopicNames.of(settings);
    producer = KafkaClients.producer(settings);
    censored = TopicCursor.open(settings, topics.censored());
    flagged = TopicCursor.open(settings, topics.flagged());
  }

  void say(String user, String scope, String text) throws InterruptedException {
    String message = Json.write(Map.of("user", user, "scope", scope, "text", text));
    send(topics.inputs().get(0), scope, message.getBytes(UTF_8));
    terminal.print("  %-13s %s".formatted(user + " in " + scope, text));
    terminal.print("  " + await(this::outcome));
  }

  /** A blocked message shows only as a flagged event; any other comes out of the censored topic. */
  private @Nullable String outcome() {
    ConsumerRecord<byte[], byte[]> delivered = censored.next();
    if (delivered != null) {
      String action = new String(delivered.headers().lastHeader(WeirHeaders.ACTION).value(), UTF_8);
      return "%13s %s".formatted(action + " ->", field(delivered, "text"));
    }
    ConsumerRecord<byte[], byte[]> event = flagged.next();
    boolean blocked = event != null && field(event, "action").equals("block");
    return blocked ? "%13s (not delivered)".formatted("block ->") : null;
  }

  private static String field(ConsumerRecord<byte[], byte[]> record, String name) {
    return String.valueOf(Json.object(new String(record.value(), UTF_8)).get(name));
  }

  void publish(String story, String json) throws InterruptedException {
    terminal.print("");
    terminal.print(story);
    RuleEvent event = RuleEvent.parse(json);
    String before = version();
    send(topics.rules(), event.defaultId(), event.toJson());
    long acknowledged = System.nanoTime();
    await(() -> version().equals(before) ? null : version());
    long millis = Duration.ofNanos(System.nanoTime() - acknowledged).toMillis();
    terminal.print("  " + topics.rules() + " <- " + json + ", in force after " + millis + " ms");
  }

  private String version() {
    return pipeline.rules().orElseThrow().version();
  }

  private void send(String topic, String key, byte[] value) throws InterruptedException {
    try {
      producer.send(new ProducerRecord<>(topic, key.getBytes(UTF_8), value)).get();
    } catch (ExecutionException e) {
      throw PipelineException.of("the demo cannot write to " + topic, e);
    }
  }

  private String await(Supplier<@Nullable String> attempt) throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (System.nanoTime() - deadline < 0) {
      if (terminal.stop().isRequested()) {
        throw new InterruptedException();
      }
      if (!pipeline.isLive()) {
        pipeline.awaitEnd();
      }
      String result = attempt.get();
      if (result != null) {
        return result;
      }
      Thread.sleep(1);
    }
    throw new PipelineException(
        "the demo got no answer; --set log.libraries=info may say why", null);
  }

  @Override
  public void close() {
    producer.close();
    censored.close();
    flagged.close();
  }
}
