package dev.weir.benchmarks.rules;

import dev.weir.app.internal.cluster.RulesTopic;
import dev.weir.filter.Action;
import dev.weir.rules.internal.book.RuleSet;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.RunningPipeline;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** What importing 100,000 rules does to the messages that flow meanwhile. */
public final class ImportReport implements Observer {
  private static final int RULES = 100_000;

  private final AtomicInteger compiles = new AtomicInteger();
  private final CountDownLatch inForce = new CountDownLatch(1);
  private volatile Samples delays = new Samples();

  private ImportReport() {}

  public static void main(String[] args) throws InterruptedException {
    new ImportReport().run();
  }

  @Override
  public void judged(Action action, long filterNanos, long delayMillis) {
    delays.add((double) delayMillis);
  }

  @Override
  public void rulesApplied(RuleSet rules, int rejected, Duration took) {
    compiles.incrementAndGet();
    if (rules.size() == RULES) {
      inForce.countDown();
    }
  }

  private void run() throws InterruptedException {
    Map<String, RuleEvent> rules = new LinkedHashMap<>();
    Rig.terms(RULES).forEach(term -> rules.put(term, Rig.block(term, "")));
    try (Rig rig = new Rig();
        RunningPipeline pipeline = RunningPipeline.start(rig.settings, this);
        Traffic traffic = new Traffic(rig, () -> "hello")) {
      RulesTopic topic = RulesTopic.read(rig.settings);
      Thread.sleep(20_000);
      Samples before = restart();
      Thread.sleep(5_000);

      Samples during = restart();
      compiles.set(0);
      long start = System.nanoTime();
      topic.publish(rules, List.of());
      long committed = System.nanoTime();
      Rig.require(inForce.await(1, TimeUnit.MINUTES), "the rules never came into force");
      long applied = System.nanoTime();
      // Long enough for any message that was held up to be counted.
      Thread.sleep(1_000);
      restart();

      System.out.printf(
          "%,d rules: published in %.1f s, in force %.1f s later, after %d compiles%n",
          RULES, (committed - start) / 1e9, (applied - committed) / 1e9, compiles.get());
      System.out.println("from sending a message to judging it, before: " + before.inMillis());
      System.out.println("                           during the import: " + during.inMillis());
    }
  }

  private Samples restart() {
    Samples fresh = new Samples();
    delays = fresh;
    return fresh;
  }
}
