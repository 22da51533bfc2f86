package dev.weir.benchmarks.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.local.internal.EmbeddedBroker;
import dev.weir.local.internal.EmbeddedRegistry;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.cluster.TopicNames;
import dev.weir.topology.internal.format.Codecs;
import dev.weir.topology.internal.format.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A broker, a registry and one filled input topic, on which contenders run one after another. */
final class Arena implements AutoCloseable {
  static final int HEAP_MIB = 256;

  /** What one contender did: records a second after warming up, and its peaks of memory. */
  record Result(double rate, long residentMib, long rocksDbMib) {}

  private final Path home;
  private final EmbeddedBroker broker;
  private final EmbeddedRegistry registry;
  private final Traffic traffic;
  private final Map<String, String> common = new HashMap<>();
  private int runs;

  /** Every contender gets {@code settings}, each as {@code key=value}. */
  Arena(Traffic traffic, boolean avro, List<String> settings) throws IOException {
    this.traffic = traffic;
    home = Files.createTempDirectory("weir-benchmark");
    broker = EmbeddedBroker.start(home.resolve("broker"), 0, Map.of());
    registry = EmbeddedRegistry.start(home.resolve("registry"), 0);
    common.put("kafka.bootstrap.servers", broker.bootstrapServers());
    common.put("kafka.state.dir", home.resolve("state").toString());
    common.put("topics.partitions", "1");
    if (avro) {
      common.put("registry.url", registry.url());
    }
    settings.stream()
        .map(setting -> setting.split("=", 2))
        .forEach(pair -> common.put(pair[0], pair[1]));
    Settings parsed = PipelineSettings.of(common);
    String input = TopicNames.of(parsed).inputs().get(0);
    Codecs codecs = new Codecs(Schemas.failingFast(parsed));
    traffic.fill(parsed, input, avro ? fields -> codecs.avroMessage(input, fields) : Traffic::json);
  }

  /** Runs a contender over the whole input, of which the first third only warms it up. */
  Result run(Contender.Kind kind, String... settings) throws IOException, InterruptedException {
    String name = "run" + ++runs;
    List<String> command = new ArrayList<>();
    Collections.addAll(
        command,
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        // With the whole heap resident from the start, any growth is outside it.
        "-Xms" + HEAP_MIB + "m",
        "-Xmx" + HEAP_MIB + "m",
        "-XX:+AlwaysPreTouch",
        "-cp",
        System.getProperty("java.class.path"),
        Contender.class.getName(),
        kind.name(),
        String.valueOf(traffic.messages() / 3),
        String.valueOf(traffic.messages()),
        "kafka.application.id=" + name,
        "topics.offences=" + name + "-offences",
        "topics.sanctions=" + name + "-sanctions");
    common.forEach((key, value) -> command.add(key + "=" + value));
    Collections.addAll(command, settings);
    ProcessBuilder child =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    child.environment().putIfAbsent("MALLOC_ARENA_MAX", "2"); // As the launcher does.
    Process process = child.start();
    String[] figures =
        new String(process.getInputStream().readAllBytes(), UTF_8).strip().split(" ", -1);
    if (process.waitFor() != 0) {
      throw new IOException(kind + " failed; its errors are above");
    }
    return new Result(
        Double.parseDouble(figures[0]),
        Long.parseLong(figures[1]) >> 20,
        Long.parseLong(figures[2]) >> 20);
  }

  @Override
  public void close() throws IOException {
    registry.close();
    broker.close();
    try (Stream<Path> files = Files.walk(home)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
