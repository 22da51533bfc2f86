package dev.weir.benchmarks.pipeline;

import java.util.stream.Stream;

/**
 * What a contender measured of itself in one round, from its first message to its last.
 *
 * @param threadMicros the stream thread's processor time for a message
 * @param processMicros the same for all threads, the producer's and the collector's among them
 * @param liveMib the heap in use after a full collection, with the client still running
 * @param residentMib the process's peak so far, or 0 where the system does not tell
 * @param rocksDbMib the peak of the cache, to which write buffers are charged
 */
record Figures(
    double seconds,
    double rate,
    double threadMicros,
    double processMicros,
    double liveMib,
    double residentMib,
    double rocksDbMib) {

  String line() {
    return "%s %s %s %s %s %s %s"
        .formatted(seconds, rate, threadMicros, processMicros, liveMib, residentMib, rocksDbMib);
  }

  static Figures parse(String line) {
    double[] n = Stream.of(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    return new Figures(n[0], n[1], n[2], n[3], n[4], n[5], n[6]);
  }
}
