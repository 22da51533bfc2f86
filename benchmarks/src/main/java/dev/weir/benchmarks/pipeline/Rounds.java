package dev.weir.benchmarks.pipeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One entrant's results, a round each. */
record Rounds<T>(List<T> results) {
  interface Entrant<T> {
    T run() throws IOException;
  }

  /** Runs each entrant once a round, in an order that turns, so that drift favours none. */
  static <T> List<Rounds<T>> alternate(int count, List<Entrant<T>> entrants) throws IOException {
    List<Rounds<T>> all = entrants.stream().map(each -> new Rounds<T>(new ArrayList<>())).toList();
    for (int round = 0; round < count; round++) {
      for (int turn = 0; turn < entrants.size(); turn++) {
        int entrant = (round + turn) % entrants.size();
        all.get(entrant).results().add(entrants.get(entrant).run());
      }
    }
    return all;
  }

  static double percentile(List<Double> values, int percent) {
    return values.stream().sorted().toList().get((values.size() * percent + 99) / 100 - 1);
  }

  double median(ToDoubleFunction<T> measure) {
    return percentile(results.stream().map(measure::applyAsDouble).toList(), 50);
  }

  /** Returns the median of the rounds' ratios to another entrant, and their range. */
  String over(Rounds<T> other, ToDoubleFunction<T> measure) {
    return spread(
        "%.2f",
        IntStream.range(0, results.size())
            .mapToObj(
                i ->
                    measure.applyAsDouble(results.get(i))
                        / measure.applyAsDouble(other.results().get(i)))
            .toList());
  }

  /** Returns the median and the range, each in this format. */
  String spread(String format, ToDoubleFunction<T> measure) {
    return spread(format, results.stream().map(measure::applyAsDouble).toList());
  }

  private static String spread(String format, List<Double> values) {
    return "%s (%s to %s)"
        .formatted(
            format.formatted(percentile(values, 50)),
            format.formatted(percentile(values, 1)),
            format.formatted(percentile(values, 100)));
  }
}
