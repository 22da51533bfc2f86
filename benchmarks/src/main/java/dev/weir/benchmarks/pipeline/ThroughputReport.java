package dev.weir.benchmarks.pipeline;

import dev.weir.benchmarks.pipeline.Contender.Kind;
import java.io.IOException;
import java.util.stream.Stream;

/** Weir beside a pass-through topology. Arguments: {@code json} or {@code avro}, then settings. */
public final class ThroughputReport {
  private static final int ROUNDS = 2;

  private ThroughputReport() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Traffic traffic = new Traffic(3_000_000, 10_000, 10);
    boolean avro = args.length > 0 && args[0].equals("avro");
    try (Arena arena = new Arena(traffic, avro, Stream.of(args).skip(1).toList())) {
      System.out.println(traffic);
      for (int round = 0; round < ROUNDS; round++) {
        double peer = arena.run(Kind.PASS_THROUGH).rate();
        double weir = arena.run(Kind.WEIR).rate();
        System.out.printf(
            "pass-through %,.0f records/s, Weir %,.0f: %.2f times%n", peer, weir, weir / peer);
      }
    }
  }
}
