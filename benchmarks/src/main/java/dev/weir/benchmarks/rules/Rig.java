package dev.weir.benchmarks.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.benchmarks.filter.MadeUpTerms;
import dev.weir.local.internal.EmbeddedBroker;
import dev.weir.local.internal.cli.DataFolder;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.cluster.KafkaClients;
import dev.weir.topology.internal.cluster.TopicNames;
import dev.weir.topology.internal.cluster.Topics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** A throw-away broker with Weir's topics, and the default settings for it. */
final class Rig implements AutoCloseable {
  private final DataFolder data = DataFolder.temporary();
  private final EmbeddedBroker broker = EmbeddedBroker.start(data.broker(), 0, Map.of());

  final Settings settings =
      PipelineSettings.of(
          Map.of(
              "kafka.bootstrap.servers", broker.bootstrapServers(),
              "kafka.state.dir", data.state().toString()));
  final TopicNames topics = TopicNames.of(settings);

  private final KafkaProducer<byte[], byte[]> producer = KafkaClients.producer(settings);

  Rig() {
    Topics.prepare(settings);
  }

  static List<String> terms(int count) {
    return MadeUpTerms.rules(count).stream().map(rule -> rule.term()).toList();
  }

  static RuleEvent block(String term, String scope) {
    return RuleEvent.of(Map.of("term", term, "scope", scope));
  }

  /** Publishes a rule, and returns the {@code nanoTime} of its acknowledgement. */
  long publish(String id, RuleEvent event) throws ExecutionException, InterruptedException {
    send(id, event).get();
    return System.nanoTime();
  }

  /** Publishes rules under their default ids. The caller checks that they all arrive. */
  @SuppressWarnings("FutureReturnValueIgnored")
  void store(Stream<RuleEvent> events) {
    events.forEach(event -> send(event.defaultId(), event));
    producer.flush();
  }

  private Future<RecordMetadata> send(String id, RuleEvent event) {
    return producer.send(new ProducerRecord<>(topics.rules(), id.getBytes(UTF_8), event.toJson()));
  }

  static void require(boolean holds, String what) {
    if (!holds) {
      throw new IllegalStateException("the benchmark is void: " + what);
    }
  }

  @Override
  public void close() {
    producer.close();
    broker.close();
    data.delete();
  }
}
