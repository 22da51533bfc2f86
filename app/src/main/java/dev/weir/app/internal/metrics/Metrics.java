package dev.weir.app.internal.metrics;

import dev.weir.app.internal.http.Reply;
import dev.weir.app.internal.http.Route;
import dev.weir.app.internal.http.Status;
import dev.weir.rules.internal.settings.Settings;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.util.NamedThreadFactory;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.streams.KafkaStreams;

/** The registry behind {@code /metrics}, with the meters that the pipeline does not feed. */
public final class Metrics implements AutoCloseable {
  private static final long LAG_SECONDS = 5;

  private final CoarseClock clock = new CoarseClock();
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT, new PrometheusRegistry(), clock);
  private final ScheduledExecutorService timer =
      Executors.newScheduledThreadPool(2, new NamedThreadFactory("weir-metrics"));
  private final List<Runnable> closers = new ArrayList<>();
  private volatile double lag = Double.NaN;

  public Metrics(Status status) {
    // Reading it throws while Streams replaces a fenced producer, which would fail a whole scrape.
    registry
        .config()
        .meterFilter(MeterFilter.denyNameStartsWith("kafka.stream.thread.blocked.time"));
    every(Duration.ofSeconds(1), clock::advance);
    JvmGcMetrics collector = new JvmGcMetrics();
    closers.add(collector::close);
    Stream.of(
            collector,
            new JvmMemoryMetrics(),
            new JvmThreadMetrics(),
            new ProcessorMetrics(),
            new FileDescriptorMetrics(),
            new UptimeMetrics())
        .forEach(binder -> binder.bindTo(registry));
    Gauge.builder("weir.ready", () -> status.isReady() ? 1 : 0)
        .description("1 while the rules are loaded and the topology is running")
        .register(registry);
    Gauge.builder("weir.consumer.lag", this::lag)
        .description("Input offsets that the whole group has yet to commit")
        .register(registry);
  }

  public MeterRegistry registry() {
    return registry;
  }

  /** Starts to measure the lag. The topics must exist. */
  public void watchLag(Settings settings) {
    ConsumerLag measured = new ConsumerLag(settings);
    closers.add(measured::close);
    every(Duration.ofSeconds(LAG_SECONDS), () -> lag = measured.measure());
  }

  /** Adds the meters of Streams, its clients and RocksDB. New ones are found once a minute. */
  public void watch(KafkaStreams streams) {
    KafkaStreamsMetrics own = new KafkaStreamsMetrics(streams);
    closers.add(own::close);
    own.bindTo(registry);
  }

  /** Runs {@code task} now and after each {@code pause}, until this is closed. */
  public void every(Duration pause, Runnable task) {
    Future<?> repeating =
        timer.scheduleWithFixedDelay(task, 0, pause.toMillis(), TimeUnit.MILLISECONDS);
    closers.add(() -> repeating.cancel(true));
  }

  /** Returns the whole group's lag, or NaN while it is unknown. */
  public double lag() {
    return lag;
  }

  public Route route() {
    return Route.get(
            "/metrics",
            call -> Reply.of("text/plain; version=0.0.4; charset=utf-8", registry.scrape()))
        .with(Route.Access.OPEN);
  }

  @Override
  public void close() {
    timer.shutdownNow();
    closers.forEach(Runnable::run);
    registry.close();
  }
}
