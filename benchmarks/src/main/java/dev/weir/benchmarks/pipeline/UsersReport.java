package dev.weir.benchmarks.pipeline;

import dev.weir.benchmarks.pipeline.Arena.Result;
import dev.weir.benchmarks.pipeline.Contender.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Per-user moderation with a million users. Arguments: the percentage of rude messages, settings.
 */
public final class UsersReport {
  private UsersReport() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Traffic traffic =
        new Traffic(1_200_000, 1_000_000, args.length == 0 ? 10 : Integer.parseInt(args[0]));
    List<String> settings = new ArrayList<>(List.of("users.preset=chat"));
    Stream.of(args).skip(1).forEach(settings::add);
    try (Arena arena = new Arena(traffic, false, settings)) {
      System.out.printf("%s, a heap of %d MiB%n", traffic, Arena.HEAP_MIB);
      Result peer = print("one get and put", arena.run(Kind.GET_AND_PUT));
      Result weir = print("Weir, users on", arena.run(Kind.WEIR));
      Result stateless = print("Weir, users off", arena.run(Kind.WEIR, "users.preset=off"));
      System.out.printf(
          "%.2f times the peer's throughput, and %d MiB more than with users off%n",
          weir.rate() / peer.rate(), weir.residentMib() - stateless.residentMib());
    }
  }

  private static Result print(String name, Result result) {
    System.out.printf(
        "%-16s %,9.0f records/s, peak resident %d MiB, of which RocksDB's cache and buffers %d MiB%n",
        name, result.rate(), result.residentMib(), result.rocksDbMib());
    return result;
  }
}
