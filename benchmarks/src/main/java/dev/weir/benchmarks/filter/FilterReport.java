package dev.weir.benchmarks.filter;

import dev.weir.filter.Rule;
import dev.weir.filter.TermList;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the filter's benchmarks, and prints each figure as a ratio to its peer in the same run. */
public final class FilterReport {
  private static final int ROUNDS = 7;

  private final String files;

  private FilterReport(String files) {
    this.files = files;
    System.setProperty(Texts.FILES, files);
  }

  /** Takes {@code --hostile} or not, and then files with a message on each line. */
  public static void main(String[] args) throws IOException, RunnerException {
    List<String> files = new ArrayList<>(List.of(args));
    boolean hostile = files.remove("--hostile");
    if (files.isEmpty()) {
      System.err.println("usage: benchmarks/run filter [--hostile] FILE...");
      System.exit(2);
    }
    FilterReport report = new FilterReport(String.join(File.pathSeparator, files));
    if (hostile) {
      report.hostile();
    } else {
      report.compiling();
      report.headline();
      report.speed();
    }
  }

  private void compiling() {
    long before = usedHeap();
    List<Rule> rules = MadeUpTerms.rules(100_000);
    long start = System.nanoTime();
    TermList list = TermList.of(rules);
    long millis = (System.nanoTime() - start) / 1_000_000;
    double megabytes = (usedHeap() - before) / 1e6;
    System.out.printf(
        "%,d terms: compiled in %d ms by a cold JVM, %.0f MB of heap with their rules%n",
        list.size(), millis, megabytes);
  }

  private static long usedHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** The two take turns, a new JVM each time, since both the machine and the compiler vary. */
  private void headline() throws RunnerException {
    double[] ratios = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      String peer = PeersBenchmark.class.getName() + ".ahoCorasick";
      ratios[round] = median(new Runner(options(peer).build()).runSingle()) / median(byDefault());
    }
    Arrays.sort(ratios);
    System.out.printf(
        "Weir against ahoCorasick in %d rounds: %.2f× (%.2f to %.2f)%n",
        ROUNDS, ratios[ROUNDS / 2], ratios[0], ratios[ROUNDS - 1]);
  }

  private RunResult byDefault() throws RunnerException {
    return new Runner(options(WeirBenchmark.class).param("setting", WeirBenchmark.DEFAULT).build())
        .runSingle();
  }

  private void speed() throws IOException, RunnerException {
    Map<String, Double> speeds = new LinkedHashMap<>();
    for (RunResult result : new Runner(options(PeersBenchmark.class).build()).run()) {
      speeds.put(result.getPrimaryResult().getLabel(), speed(result, Texts.messages()));
    }
    ChainedOptionsBuilder weir = options(WeirBenchmark.class).addProfiler(GCProfiler.class);
    for (RunResult result : new Runner(weir.build()).run()) {
      String setting = result.getParams().getParam("setting");
      String[] messages = WeirBenchmark.messages(setting);
      speeds.put("Weir, " + setting, speed(result, messages));
      if (setting.equals(WeirBenchmark.CLEAN)) {
        double allocated =
            Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                .getScore();
        System.out.printf(
            "allocated for a clean message: %.3f bytes%n", allocated / messages.length);
      }
    }
    double peer = speeds.getOrDefault("ahoCorasick", Double.NaN);
    speeds.forEach(
        (name, speed) ->
            System.out.printf("%-32s %7.1f MB/s %6.2f× ahoCorasick%n", name, speed, speed / peer));
    for (String beside : List.of("Weir, ", "Weir, " + WeirBenchmark.ENGLISH_AND)) {
      System.out.printf(
          "%s100,000 terms against 1,000: %.2f×%n",
          beside,
          speeds.getOrDefault(beside + WeirBenchmark.MANY, Double.NaN)
              / speeds.getOrDefault(beside + WeirBenchmark.FEW, Double.NaN));
    }
  }

  private void hostile() throws IOException, RunnerException {
    double usual = speed(byDefault(), Texts.messages());
    System.out.printf("ordinary text: %.1f MB/s%n", usual);
    for (String kind : Texts.HOSTILE.keySet()) {
      List<RunResult> sizes =
          List.copyOf(
              new Runner(options(HostileBenchmark.class).param("kind", kind).build()).run());
      RunResult large = sizes.get(1);
      System.out.printf(
          "%-18s %5.1f× ordinary text a byte; ten times the length takes %.1f×%n",
          kind,
          usual / speed(large, Texts.hostile(kind, 65_536)),
          median(large) / median(sizes.get(0)));
    }
  }

  private ChainedOptionsBuilder options(Class<?> benchmarks) {
    return options(benchmarks.getName());
  }

  private ChainedOptionsBuilder options(String name) {
    return new OptionsBuilder()
        .include(name)
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.MICROSECONDS)
        .forks(1)
        .jvmArgs("-Xmx1g", "-D" + Texts.FILES + "=" + files)
        .warmupIterations(4)
        .warmupTime(TimeValue.seconds(1))
        .measurementIterations(5)
        .measurementTime(TimeValue.milliseconds(500))
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  /** In MB/s of UTF-8. */
  private static double speed(RunResult result, String... messages) {
    return Texts.size(messages) / median(result);
  }

  private static double median(RunResult result) {
    return result.getPrimaryResult().getStatistics().getPercentile(50);
  }
}
