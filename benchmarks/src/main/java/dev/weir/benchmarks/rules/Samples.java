package dev.weir.benchmarks.rules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Measurements, and their percentiles. Thread-safe. */
final class Samples {
  private final List<Double> values = new ArrayList<>();

  synchronized void add(double value) {
    values.add(value);
  }

  synchronized double percentile(int percent) {
    Rig.require(!values.isEmpty(), "nothing was measured");
    Collections.sort(values);
    return values.get((int) Math.ceil(values.size() * percent / 100.0) - 1);
  }

  synchronized String inMillis() {
    return "p50 %.0f ms, p99 %.0f ms, longest %.0f ms, of %,d"
        .formatted(percentile(50), percentile(99), percentile(100), values.size());
  }
}
