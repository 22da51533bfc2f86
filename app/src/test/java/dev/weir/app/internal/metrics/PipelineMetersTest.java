package dev.weir.app.internal.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.filter.Action;
import dev.weir.filter.Match;
import dev.weir.filter.Rule;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PipelineMetersTest {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final PipelineMeters meters = new PipelineMeters(registry, event -> {});

  private void match(String category) {
    Rule rule = Rule.block("walrus").withCategory(category);
    meters.matched(new Match(rule, "w4lrus", 0, 6, Action.MASK, Set.of()), false);
  }

  @Test
  void categoriesAreBoundedAndTheBuiltInOnesKeepTheirPlace() {
    IntStream.range(0, 500).forEach(i -> match("label" + i));
    match("pii");

    assertThat(registry.get("weir.matches").counters()).hasSizeLessThanOrEqualTo(33);
    assertThat(registry.get("weir.matches").tag("category", "other").counter().count())
        .isEqualTo(500 - 26);
    assertThat(registry.scrape()).contains("category=\"pii\"").doesNotContain("lrus");
  }

  @Test
  void timesFallInTheirBucketsAndCountersStartAtZero() {
    meters.judged(Action.MASK, 3_000, 40);

    assertThat(registry.scrape())
        .contains(
            "weir_messages_total{action=\"mask\"} 1",
            "weir_dead_letters_total{cause=\"unknown-schema\"} 0",
            "weir_sanctions_total{kind=\"mute\"} 0",
            "weir_delay_seconds_bucket{le=\"0.025\"} 0",
            "weir_delay_seconds_bucket{le=\"0.05\"} 1",
            "weir_filter_seconds_bucket{le=\"2.5E-6\"} 0",
            "weir_filter_seconds_bucket{le=\"5.0E-6\"} 1");
  }

  @Test
  void theManualNamesEveryMeter() throws IOException {
    match("pii");
    String page = Files.readString(Path.of("../docs/operations.md"));

    assertThat(registry.scrape().lines().filter(line -> line.startsWith("# TYPE")))
        .map(line -> line.split(" ", -1)[2].replaceFirst("_max$", ""))
        .isNotEmpty()
        .allMatch(name -> page.contains("`" + name + "`"));
  }
}
