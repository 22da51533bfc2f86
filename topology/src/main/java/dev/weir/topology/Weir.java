package dev.weir.topology;

import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.Pipeline;
import dev.weir.topology.internal.PipelineSettings;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.streams.Topology;

/**
 * Weir's pipeline as a part of your own Kafka Streams application.
 *
 * <pre>{@code
 * Weir weir = Weir.configure(Map.of("kafka.bootstrap.servers", "localhost:9092"));
 * weir.prepareTopics();
 * Topology topology = builder.build();
 * weir.addTo(topology);
 * KafkaStreams streams = new KafkaStreams(topology, weir.streamsProperties());
 * }</pre>
 *
 * <p>One instance serves one {@code KafkaStreams}. Set it up from one thread.
 */
public final class Weir implements AutoCloseable {
  private final Pipeline pipeline;

  private Weir(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  /**
   * Takes the settings that {@code weir run} takes for the filter and the pipeline.
   *
   * @throws IllegalArgumentException for an unknown key or a bad value
   */
  public static Weir configure(Map<String, String> settings) {
    return new Weir(new Pipeline(PipelineSettings.of(settings), Observer.NONE));
  }

  /**
   * Creates or checks the topics, and learns their size limits. Call it first. Without it the
   * topics must exist, and are taken to accept records of 1 MiB.
   *
   * @throws IllegalStateException if the cluster cannot be reached, or a topic is unfit
   */
  public void prepareTopics() {
    pipeline.prepare();
  }

  /** Adds the pipeline. The names of its nodes and stores start with {@code weir-}. */
  public void addTo(Topology topology) {
    pipeline.addTo(topology);
  }

  /** Returns a new copy of Weir's defaults for Kafka Streams, under the {@code kafka.} settings. */
  public Properties streamsProperties() {
    return pipeline.streamsProperties();
  }

  /**
   * Waits until every rule event read so far is in force. Rules compile on a thread of their own,
   * so a test with {@code TopologyTestDriver} calls this after piping one in.
   */
  public void awaitRules() {
    pipeline.rules().awaitApplied();
  }

  /**
   * Ends the thread that compiles rules, and any wait for the schema registry. Call it just before
   * closing the {@code KafkaStreams}; until then messages are judged by the last rules.
   */
  @Override
  public void close() {
    pipeline.close();
  }
}
