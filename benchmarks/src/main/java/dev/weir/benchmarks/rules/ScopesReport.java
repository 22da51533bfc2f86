package dev.weir.benchmarks.rules;

import dev.weir.benchmarks.filter.Texts;
import dev.weir.filter.Filter;
import dev.weir.rules.internal.book.RuleSet;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.RunningPipeline;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** 10,000 scopes of 100 terms each: a hundred tenants, and 99 channels under each of them. */
public final class ScopesReport {
  private static final int TERMS_EACH = 100;
  private static final int PASSES = 40;
  private static final List<String> SCOPES =
      IntStream.range(0, 10_000)
          .mapToObj(i -> "tenant-" + i / 100 + (i % 100 == 0 ? "" : "/channel-" + i % 100))
          .toList();

  // Written so that the compiler cannot drop the work that is being timed.
  @SuppressWarnings("UnusedVariable")
  private static long masked;

  private ScopesReport() {}

  /** Takes files with a message on each line. */
  public static void main(String[] files)
      throws IOException, ExecutionException, InterruptedException {
    if (files.length == 0) {
      System.err.println("usage: benchmarks/run rule-scopes FILE...");
      System.exit(2);
    }
    String[] messages = Texts.messages(files);
    try (Rig rig = new Rig()) {
      store(rig);
      long start = System.nanoTime();
      try (RunningPipeline pipeline = RunningPipeline.start(rig.settings, Observer.NONE)) {
        RuleSet rules = pipeline.rules().orElseThrow();
        Rig.require(rules.size() == SCOPES.size() * TERMS_EACH, "some rules are missing");
        System.out.printf(
            "%,d rules in %,d scopes: ready after %.1f s%n",
            rules.size(), SCOPES.size(), (System.nanoTime() - start) / 1e9);
        speed(rules, messages);
        System.gc();
        System.out.printf(
            "heap in use, with the broker's: %,d of %,d MiB%n",
            ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
            Runtime.getRuntime().maxMemory() >> 20);
        try (Traffic traffic = new Traffic(rig, () -> "hello")) {
          Thread.sleep(5_000);
          for (String scope : List.of("tenant-7/channel-7", "tenant-7", "")) {
            change(rig, pipeline, scope);
          }
        }
      }
    }
  }

  private static void store(Rig rig) {
    List<String> terms = Rig.terms(SCOPES.size() * TERMS_EACH);
    rig.store(
        IntStream.range(0, terms.size())
            .mapToObj(i -> Rig.block(terms.get(i), SCOPES.get(i % SCOPES.size()))));
  }

  /** The passes take turns, so that all three meet the same noise. The first half is warm-up. */
  private static void speed(RuleSet rules, String[] messages) {
    Filter plain = Filter.builder().build();
    Random random = new Random(1);
    String[] scopes = new String[messages.length];
    Samples alone = new Samples();
    Samples inOne = new Samples();
    Samples spread = new Samples();
    for (int pass = 0; pass < PASSES; pass++) {
      for (int i = 0; i < scopes.length; i++) {
        scopes[i] = SCOPES.get(random.nextInt(SCOPES.size()));
      }
      double a = pass(messages, i -> plain.check(messages[i]).censored().isPresent());
      double b = pass(messages, i -> masks(rules, SCOPES.get(1), messages[i]));
      double c = pass(messages, i -> masks(rules, scopes[i], messages[i]));
      if (pass >= PASSES / 2) {
        alone.add(a);
        inOne.add(b);
        spread.add(c);
      }
    }
    double base = alone.percentile(50);
    System.out.printf("the filter with no rules:  %6.1f MB/s%n", base);
    System.out.printf(
        "all in one channel:        %6.1f MB/s, %.2f×%n",
        inOne.percentile(50), inOne.percentile(50) / base);
    System.out.printf(
        "spread over all scopes:    %6.1f MB/s, %.2f×%n",
        spread.percentile(50), spread.percentile(50) / base);
  }

  private static boolean masks(RuleSet rules, String scope, String message) {
    return rules.scope(scope).judge(message, null, null).censored().isPresent();
  }

  private static double pass(String[] messages, IntPredicate masks) {
    long start = System.nanoTime();
    masked += IntStream.range(0, messages.length).filter(masks).count();
    long nanos = System.nanoTime() - start;

    return Texts.size(messages) * 1e3 / nanos;
  }

  @SuppressWarnings("ReferenceEquality") // A scope that was not built again is the same object.
  private static void change(Rig rig, RunningPipeline pipeline, String scope)
      throws ExecutionException, InterruptedException {
    RuleSet before = pipeline.rules().orElseThrow();
    long acknowledged = rig.publish("change in " + scope, Rig.block("walrus", scope));
    while (pipeline.rules().orElseThrow() == before) {
      Rig.require(
          System.nanoTime() - acknowledged < TimeUnit.MINUTES.toNanos(1), "a rule never acted");
      Thread.sleep(1);
    }
    double millis = (System.nanoTime() - acknowledged) / 1e6;
    RuleSet after = pipeline.rules().orElseThrow();
    System.out.printf(
        "a new term in %-20s in force after %.0f ms; %,d scopes stack their layers again%n",
        scope.isEmpty() ? "everywhere:" : scope + ":",
        millis,
        SCOPES.stream().filter(path -> before.scope(path) != after.scope(path)).count());
  }
}
