package dev.weir.app.internal.metrics;

import static java.util.Objects.requireNonNull;

import dev.weir.filter.Action;
import dev.weir.filter.Filter;
import dev.weir.filter.Match;
import dev.weir.filter.Severity;
import dev.weir.rules.internal.book.RuleSet;
import dev.weir.rules.internal.text.Values;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.format.Cause;
import dev.weir.topology.internal.output.FlaggedEvent;
import dev.weir.topology.internal.users.Sanction;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.distribution.HistogramSnapshot;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** The {@code weir_} meters. For a clean message it looks nothing up and allocates nothing. */
public final class PipelineMeters implements Observer {
  private static final int MOST_CATEGORIES = 32;
  private static final int MOST_LANGUAGES = 48;
  // 48 bits, which a Prometheus sample holds exactly. As a label, each change would add a series.
  private static final int VERSION_DIGITS = 12;

  private record MatchKind(String category, Severity severity, String language, boolean shadow) {}

  private final MeterRegistry registry;
  private final Consumer<FlaggedEvent> flagged;
  private final Map<Action, Counter> messages;
  private final Map<Cause, Counter> deadLetters;
  private final Map<Sanction.Kind, Counter> sanctions;
  private final Map<MatchKind, Counter> matches = new ConcurrentHashMap<>();
  private final BoundedLabel categories =
      new BoundedLabel(
          MOST_CATEGORIES, List.of("profane", "offensive", "sexual", "mean", "spam", "pii"));
  private final BoundedLabel languages =
      new BoundedLabel(MOST_LANGUAGES, Filter.builtInLanguages());
  private final Timer filterTime;
  private final Timer delay;
  private final Timer applyTime;
  private final Counter rejections;
  private final Counter sanctionRejections;
  private volatile double ruleCount = Double.NaN;
  private volatile double ruleVersion = Double.NaN;
  private volatile int rejectedRules;

  /** Registers the meters. Flagged events are handed on to {@code flagged}. */
  public PipelineMeters(MeterRegistry registry, Consumer<FlaggedEvent> flagged) {
    this.registry = registry;
    this.flagged = flagged;
    messages = counters("weir.messages", "Messages judged", "action", EnumSet.allOf(Action.class));
    deadLetters =
        counters("weir.dead.letters", "Records set aside", "cause", EnumSet.allOf(Cause.class));
    sanctions =
        counters(
            "weir.sanctions",
            "Automatic sanctions issued",
            "kind",
            EnumSet.range(Sanction.Kind.STRICT, Sanction.Kind.MUTE));
    filterTime = histogram("weir.filter", "Time to judge a message's words", 1e-6, 0.1);
    delay = histogram("weir.delay", "From a record's timestamp to its verdict", 1e-3, 1000);
    applyTime = histogram("weir.rules.apply", "From reading a rule change to its force", 0.01, 100);
    rejections =
        Counter.builder("weir.rule.rejections")
            .description("Rule events skipped")
            .register(registry);
    sanctionRejections =
        Counter.builder("weir.sanction.rejections")
            .description("Sanction events skipped")
            .register(registry);
    gauge("weir.rules", "Rules loaded", () -> ruleCount);
    gauge("weir.rules.version", "The rule-set version's first 12 hex digits", () -> ruleVersion);
    gauge("weir.rules.rejected", "Ids whose last event was rejected", () -> rejectedRules);
  }

  /** They start at zero, so that a rate sees the first event too. */
  private <E extends Enum<E>> Map<E, Counter> counters(
      String name, String description, String label, Set<E> values) {
    Map<E, Counter> counters = new HashMap<>();
    for (E value : values) {
      counters.put(
          value,
          Counter.builder(name)
              .description(description)
              .tag(label, Values.name(value))
              .register(registry));
    }
    return new EnumMap<>(counters);
  }

  /** Buckets at 1, 2.5 and 5 times each power of ten between two bounds, in seconds. */
  private Timer histogram(String name, String description, double least, double most) {
    Duration[] bounds =
        LongStream.iterate(Math.round(least * 1e9), nanos -> nanos * 10)
            .flatMap(nanos -> LongStream.of(nanos, nanos * 5 / 2, nanos * 5))
            .takeWhile(nanos -> nanos <= Math.round(most * 1e9))
            .mapToObj(Duration::ofNanos)
            .toArray(Duration[]::new);
    return Timer.builder(name)
        .description(description)
        .serviceLevelObjectives(bounds)
        .register(registry);
  }

  private void gauge(String name, String description, Supplier<Number> value) {
    Gauge.builder(name, value).description(description).register(registry);
  }

  @Override
  public void judged(Action action, long filterNanos, long delayMillis) {
    requireNonNull(messages.get(action)).increment();
    filterTime.record(filterNanos, TimeUnit.NANOSECONDS);
    delay.record(delayMillis, TimeUnit.MILLISECONDS);
  }

  @Override
  public void matched(Match match, boolean shadow) {
    String language = match.language();
    MatchKind kind =
        new MatchKind(
            categories.of(match.category()),
            match.severity(),
            language == null ? "any" : languages.of(language),
            shadow);
    matches.computeIfAbsent(kind, this::matchCounter).increment();
  }

  private Counter matchCounter(MatchKind kind) {
    return Counter.builder("weir.matches")
        .description("Matches of rules and built-in terms")
        .tag("category", kind.category())
        .tag("severity", Values.name(kind.severity()))
        .tag("language", kind.language())
        .tag("shadow", String.valueOf(kind.shadow()))
        .register(registry);
  }

  @Override
  public void flagged(FlaggedEvent event) {
    flagged.accept(event);
  }

  @Override
  public void deadLettered(Cause cause) {
    requireNonNull(deadLetters.get(cause)).increment();
  }

  @Override
  public void sanctioned(Sanction sanction) {
    Counter counter = sanctions.get(sanction.kind());
    if (counter != null) {
      counter.increment();
    }
  }

  @Override
  public void sanctionRejected() {
    sanctionRejections.increment();
  }

  @Override
  public void ruleRejected() {
    rejections.increment();
  }

  @Override
  public void rulesApplied(RuleSet rules, int rejected, Duration took) {
    ruleCount = rules.size();
    ruleVersion = (double) Long.parseLong(rules.version().substring(0, VERSION_DIGITS), 16);
    rejectedRules = rejected;
    applyTime.record(took);
  }

  public long messages(Action action) {
    return (long) requireNonNull(messages.get(action)).count();
  }

  public long deadLetters() {
    return (long) deadLetters.values().stream().mapToDouble(Counter::count).sum();
  }

  /** Returns the delays since the start, in cumulative buckets. */
  public HistogramSnapshot delays() {
    return delay.takeSnapshot();
  }

  /** Returns a number that grows whenever the rules topic has changed. */
  public long ruleChanges() {
    return applyTime.count() + (long) rejections.count();
  }
}
