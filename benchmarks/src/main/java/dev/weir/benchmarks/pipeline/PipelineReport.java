package dev.weir.benchmarks.pipeline;

import dev.weir.benchmarks.pipeline.Arena.Backlog;
import dev.weir.benchmarks.pipeline.Contender.Kind;
import dev.weir.benchmarks.pipeline.Rounds.Entrant;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Weir beside its peers. Arguments: the parts to run, if not all, and settings as key=value. */
public final class PipelineReport {
  private static final List<String> PARTS =
      List.of("json", "avro", "delay", "trade", "growth", "users");
  private static final List<String> GUARANTEES =
      List.of("guarantee=exactly-once", "guarantee=at-least-once");
  private static final List<String> TRADES =
      List.of(
          "guarantee=exactly-once",
          "kafka.commit.interval.ms=20",
          "kafka.batch.size=16384",
          "kafka.compression.type=lz4",
          "guarantee=at-least-once",
          "guarantee=at-least-once kafka.linger.ms=0",
          "guarantee=at-least-once kafka.linger.ms=100");
  private static final int MILLION = 1_000_000;
  private static final int FEW_USERS = 10_000;

  private final Arena arena;

  private PipelineReport(Arena arena) {
    this.arena = arena;
  }

  public static void main(String[] args) throws IOException {
    List<String> parts = Stream.of(args).filter(arg -> !arg.contains("=")).toList();
    if (!PARTS.containsAll(parts)) {
      System.err.println("usage: benchmarks/run pipeline " + PARTS + "... [KEY=VALUE]...");
      System.exit(2);
    }
    for (String part : parts.isEmpty() ? PARTS : parts) {
      try (Arena arena = new Arena(Stream.of(args).filter(arg -> arg.contains("=")).toList())) {
        System.out.printf("%n%s: medians, with the range of the rounds%n", part);
        PipelineReport report = new PipelineReport(arena);
        switch (part) {
          case "json" -> report.throughput(arena.fillWithJson(MILLION, FEW_USERS));
          case "avro" -> report.throughput(arena.fillWithAvro(MILLION, FEW_USERS));
          case "delay" -> report.delay();
          case "trade" -> report.trade();
          case "growth" -> report.growth();
          default -> report.users();
        }
      }
    }
  }

  private void throughput(Backlog backlog) throws IOException {
    try (Contender weir = new Contender(Kind.WEIR);
        Contender peer = new Contender(Kind.PASS_THROUGH);
        Contender writer = new Contender(Kind.SAME_OUTPUTS)) {
      warm(backlog, weir, peer, writer);
      for (String guarantee : GUARANTEES) {
        List<Rounds<Figures>> all =
            Rounds.alternate(
                5,
                List.of(
                    () -> arena.drain(peer, backlog, guarantee),
                    () -> arena.drain(writer, backlog, guarantee),
                    () -> arena.drain(weir, backlog, guarantee)));
        System.out.println(guarantee);
        printSpeed("pass-through", all.get(0), all.get(0));
        printSpeed("same outputs", all.get(1), all.get(0));
        printSpeed("Weir", all.get(2), all.get(0));
      }
    }
  }

  private void delay() throws IOException {
    try (Contender weir = new Contender(Kind.WEIR);
        Contender peer = new Contender(Kind.PASS_THROUGH)) {
      warm(arena.fillWithJson(MILLION / 2, FEW_USERS), weir, peer);
      // Small batches take other paths through the clients and the broker.
      arena.trickle(weir, 3);
      arena.trickle(peer, 3);
      for (String guarantee : GUARANTEES) {
        List<Rounds<List<Double>>> all =
            Rounds.alternate(
                3,
                List.of(
                    () -> arena.trickle(peer, 6, guarantee),
                    () -> arena.trickle(weir, 6, guarantee)));
        System.out.printf(
            "%s%n  pass-through %s%n  Weir         %s%n",
            guarantee, delays(all.get(0)), delays(all.get(1)));
      }
    }
  }

  private void trade() throws IOException {
    Backlog backlog = arena.fillWithJson(MILLION / 2, FEW_USERS);
    try (Contender weir = new Contender(Kind.WEIR)) {
      warm(backlog, weir);
      arena.trickle(weir, 3);
      List<Entrant<Figures>> entrants = new ArrayList<>();
      TRADES.forEach(trade -> entrants.add(() -> arena.drain(weir, backlog, trade.split(" ", -1))));
      List<Rounds<Figures>> speeds = Rounds.alternate(3, entrants);
      for (int i = 0; i < TRADES.size(); i++) {
        List<Double> delays = arena.trickle(weir, 5, TRADES.get(i).split(" ", -1));
        System.out.printf(
            "  %-44s %s messages/s, p50 %.0f ms, p99 %.0f ms%n",
            TRADES.get(i),
            speeds.get(i).spread("%,.0f", Figures::rate),
            Rounds.percentile(delays, 50),
            Rounds.percentile(delays, 99));
      }
    }
  }

  private void growth() throws IOException {
    Backlog small = arena.fillWithJson(MILLION / 2, FEW_USERS);
    Backlog large = arena.fillWithJson(5 * MILLION, FEW_USERS);
    // A process each, since a peak of memory lasts as long as its process.
    try (Contender few = new Contender(Kind.WEIR);
        Contender many = new Contender(Kind.WEIR)) {
      warm(small, few, many, few, many);
      List<Rounds<Figures>> all =
          Rounds.alternate(
              3, List.of(() -> arena.drain(few, small), () -> arena.drain(many, large)));
      printMemory("500,000", all.get(0));
      printMemory("5,000,000", all.get(1));
      System.out.println("  times as long: " + all.get(1).over(all.get(0), Figures::seconds));
    }
  }

  private void users() throws IOException {
    String on = "users.preset=chat";
    Backlog backlog = arena.fillWithJson(1_200_000, MILLION);
    Backlog warmUp = arena.fillWithJson(200_000, 100_000);
    try (Contender weir = new Contender(Kind.WEIR);
        Contender peer = new Contender(Kind.GET_AND_PUT);
        Contender stateless = new Contender(Kind.WEIR)) {
      Rounds.alternate(
          2, List.of(() -> arena.drain(weir, warmUp, on), () -> arena.drain(peer, warmUp, on)));
      List<Rounds<Figures>> all =
          Rounds.alternate(
              3,
              List.of(() -> arena.drain(peer, backlog, on), () -> arena.drain(weir, backlog, on)));
      printSpeed("get and put", all.get(0), all.get(0));
      printSpeed("Weir", all.get(1), all.get(0));
      printMemory("users on", all.get(1));
      printMemory("users off", new Rounds<>(List.of(arena.drain(stateless, backlog))));
    }
  }

  /** Twice, since a second Streams client makes the JIT redo some of its work. */
  private void warm(Backlog backlog, Contender... contenders) throws IOException {
    for (Contender contender : contenders) {
      for (String guarantee : GUARANTEES) {
        arena.drain(contender, backlog, guarantee);
      }
    }
  }

  private static void printSpeed(String name, Rounds<Figures> own, Rounds<Figures> peer) {
    System.out.printf(
        "  %-12s %s messages/s; CPU a message: stream thread %.2f µs, process %.2f µs%s%n",
        name,
        own.spread("%,.0f", Figures::rate),
        own.median(Figures::threadMicros),
        own.median(Figures::processMicros),
        own.equals(peer) ? "" : "; ratio " + own.over(peer, Figures::rate));
  }

  private static void printMemory(String name, Rounds<Figures> own) {
    System.out.printf(
        "  %-12s %.2f s, live heap %.0f of %d MiB, peak resident %s MiB, RocksDB's cache %.0f MiB%n",
        name,
        own.median(Figures::seconds),
        own.median(Figures::liveMib),
        Contender.HEAP_MIB,
        own.spread("%.0f", Figures::residentMib),
        own.median(Figures::rocksDbMib));
  }

  private static String delays(Rounds<List<Double>> rounds) {
    return "p50 %s ms, p99 %s ms"
        .formatted(
            rounds.spread("%.1f", delays -> Rounds.percentile(delays, 50)),
            rounds.spread("%.1f", delays -> Rounds.percentile(delays, 99)));
  }
}
