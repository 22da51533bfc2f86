package dev.weir.app.internal.console;

import dev.weir.app.internal.metrics.PipelineMeters;
import dev.weir.filter.Action;
import dev.weir.rules.internal.text.Values;
import io.micrometer.core.instrument.distribution.CountAtBucket;
import io.micrometer.core.instrument.distribution.HistogramSnapshot;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The last minutes of traffic, so that the charts are full when the console is opened. */
final class History {
  static final Duration STEP = Duration.ofSeconds(2);

  private static final int KEPT = 150;

  /** One step: messages a second by action, and delays in milliseconds, null without traffic. */
  record Point(long time, Map<String, Double> rates, @Nullable Double p50, @Nullable Double p99) {}

  private record Totals(long time, Map<String, Long> messages, HistogramSnapshot delays) {}

  private final PipelineMeters meters;
  private final InstantSource clock;
  private final Deque<Point> points = new ArrayDeque<>();
  private Totals last;

  History(PipelineMeters meters, InstantSource clock) {
    this.meters = meters;
    this.clock = clock;
    last = new Totals(clock.millis(), messages(), meters.delays());
  }

  /** Returns the messages since the start, by action. */
  Map<String, Long> messages() {
    Map<String, Long> messages = new LinkedHashMap<>();
    for (Action action : Action.values()) {
      messages.put(Values.name(action), meters.messages(action));
    }
    return messages;
  }

  synchronized void sample() {
    Totals now = new Totals(clock.millis(), messages(), meters.delays());
    double seconds = Math.max(1, now.time() - last.time()) / 1e3;
    Map<String, Double> rates = new LinkedHashMap<>();
    now.messages()
        .forEach(
            (action, count) ->
                rates.put(action, (count - last.messages().getOrDefault(action, 0L)) / seconds));
    if (points.size() == KEPT) {
      points.remove();
    }
    points.add(new Point(now.time(), rates, delay(0.5, now.delays()), delay(0.99, now.delays())));
    last = now;
  }

  synchronized List<Point> points() {
    return List.copyOf(points);
  }

  /** Interpolates within a bucket, as Prometheus does. */
  private @Nullable Double delay(double quantile, HistogramSnapshot now) {
    CountAtBucket[] after = now.histogramCounts();
    CountAtBucket[] before = last.delays().histogramCounts();
    double rank = quantile * (double) (now.count() - last.delays().count());
    if (rank == 0) {
      return null;
    }
    double floor = 0;
    double below = 0;
    for (int i = 0; i < after.length && Double.isFinite(after[i].bucket()); i++) {
      double bound = after[i].bucket(TimeUnit.MILLISECONDS);
      double within = after[i].count() - before[i].count();
      if (within >= rank) {
        return floor + (bound - floor) * (rank - below) / (within - below);
      }
      floor = bound;
      below = within;
    }
    return floor;
  }
}
