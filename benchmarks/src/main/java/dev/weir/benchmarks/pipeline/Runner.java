package dev.weir.benchmarks.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.app.internal.console.Feed;
import dev.weir.app.internal.http.Status;
import dev.weir.app.internal.metrics.Metrics;
import dev.weir.app.internal.metrics.PipelineMeters;
import dev.weir.benchmarks.pipeline.Contender.Kind;
import dev.weir.filter.Action;
import dev.weir.filter.Match;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.Pipeline;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.cluster.TopicNames;
import dev.weir.topology.internal.output.FlaggedEvent;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;

/** The process behind a {@link Contender}. All kinds get the Streams properties that Weir would. */
final class Runner {
  static final String ANSWER = "answer: ";

  private Runner() {}

  public static void main(String[] args) throws InterruptedException, IOException {
    // The broker goes with the parent, and without it Streams would never close.
    var unused =
        ProcessHandle.current().parent().orElseThrow().onExit().thenRun(() -> System.exit(1));
    Kind kind = Kind.valueOf(args[0]);
    BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    PipelineMeters meters =
        new PipelineMeters(new Metrics(new Status()).registry(), new Feed()::add);
    for (String line = orders.readLine(); line != null; line = orders.readLine()) {
      List<String> order = List.of(line.split("\t", -1));
      Stopwatch watch = new Stopwatch(Integer.parseInt(order.get(0)));
      Settings settings = PipelineSettings.of(Arena.pairs(order.subList(2, order.size())));
      Figures figures;
      try (Pipeline pipeline = new Pipeline(settings, new Metered(meters, watch))) {
        pipeline.prepare();
        Topology topology = new Topology();
        if (kind == Kind.WEIR) {
          pipeline.addTo(topology);
        } else {
          Peers.add(topology, kind, TopicNames.of(settings), Integer.parseInt(order.get(1)), watch);
        }
        try (KafkaStreams streams = new KafkaStreams(topology, pipeline.streamsProperties())) {
          streams.start();
          while (streams.state() == KafkaStreams.State.REBALANCING) {
            Thread.sleep(20);
          }
          System.out.println(ANSWER + "running");
          orders.readLine();
          figures = watch.await(streams);
        }
      }
      System.out.println(ANSWER + figures.line());
    }
  }

  /** Weir pays for its metrics and its console's feed, as it does under {@code weir run}. */
  private record Metered(Observer meters, Stopwatch watch) implements Observer {
    @Override
    public void judged(Action action, long filterNanos, long delayMillis) {
      meters.judged(action, filterNanos, delayMillis);
      watch.tick();
    }

    @Override
    public void matched(Match match, boolean shadow) {
      meters.matched(match, shadow);
    }

    @Override
    public void flagged(FlaggedEvent event) {
      meters.flagged(event);
    }
  }
}
