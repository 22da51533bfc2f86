package dev.weir.app.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.app.internal.metrics.PipelineMeters;
import dev.weir.filter.Action;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HistoryTest {
  private final PipelineMeters meters =
      new PipelineMeters(new PrometheusMeterRegistry(PrometheusConfig.DEFAULT), event -> {});
  private Instant now = Instant.EPOCH;
  private final History history = new History(meters, () -> now);

  private History.Point step(int messages, long delayMillis) {
    IntStream.range(0, messages).forEach(i -> meters.judged(Action.MASK, 1, delayMillis));
    now = now.plus(History.STEP);
    history.sample();
    return history.points().get(history.points().size() - 1);
  }

  @Test
  void eachPointCoversOnlyItsOwnStep() {
    assertThat(step(100, 4_000).p50()).isBetween(2_500.0, 5_000.0);

    History.Point next = step(10, 7);
    assertThat(next.rates()).containsEntry("mask", 5.0).containsEntry("pass", 0.0);
    assertThat(next.p99()).isBetween(5.0, 10.0);

    assertThat(step(0, 0).p50()).isNull();
    assertThat(step(1, Duration.ofDays(1).toMillis()).p50()).isEqualTo(1e6);
  }
}
