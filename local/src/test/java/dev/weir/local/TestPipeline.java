package dev.weir.local;

import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.RunningPipeline;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** A pipeline on the {@link SharedCluster}, with topics and an application id of its own. */
public final class TestPipeline implements AutoCloseable {
  private final String name = SharedCluster.uniqueName("weir");
  private final Map<String, String> settings = new HashMap<>();
  private final Map<String, TopicReader> readers = new HashMap<>();
  private RunningPipeline running;

  public TestPipeline() {
    set("kafka.bootstrap.servers", SharedCluster.bootstrapServers());
    set("kafka.application.id", name);
    set("kafka.state.dir", SharedCluster.newDirectory().toString());
    set("input.topics", topic("input"));
    set("topics.partitions", "1");
    for (String role :
        List.of(
            "censored", "flagged", "rules", "dead-letters", "reports", "sanctions", "offences")) {
      set("topics." + role, topic(role));
    }
  }

  /** Changes a setting for the next start. */
  public TestPipeline set(String key, String value) {
    settings.put(key, value);
    return this;
  }

  /** Returns the settings, for a command or another process. */
  public Map<String, String> settings() {
    return Map.copyOf(settings);
  }

  /** Returns the name of the topic for {@code input}, {@code censored}, {@code rules} and so on. */
  public String topic(String role) {
    return name + "." + role;
  }

  /** Starts in this JVM, and returns once messages are being moderated. */
  public RunningPipeline start(Observer observer) {
    running =
        SharedCluster.get(
            CompletableFuture.supplyAsync(
                () -> RunningPipeline.start(PipelineSettings.of(settings), observer)));
    return running;
  }

  public RunningPipeline start() {
    return start(Observer.NONE);
  }

  public void stop() {
    if (running != null) {
      running.close();
      running = null;
    }
  }

  /**
   * Publishes a rule event, in which ' stands for ", or a tombstone. Does not wait for it to act.
   */
  public void rule(String id, String json) {
    SharedCluster.send(topic("rules"), id, json == null ? null : json.replace('\'', '"'));
  }

  /** Sends a message, in which ' stands for ". */
  public void send(String json) {
    SharedCluster.send(topic("input"), "room", json.replace('\'', '"'));
  }

  /** Returns the one reader of a topic, which carries on where it left off. */
  public TopicReader reader(String role) {
    return readers.computeIfAbsent(topic(role), TopicReader::new);
  }

  @Override
  public void close() {
    stop();
    readers.values().forEach(TopicReader::close);
  }
}
