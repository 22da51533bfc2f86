package dev.weir.filter.internal.match;

import java.util.Arrays;

/** A reusable list of runs of cells. */
final class Stretches {
  private int[] bounds = new int[16];
  private int size;

  void clear() {
    size = 0;
  }

  void add(int from, int to) {
    if (size == bounds.length) {
      bounds = Arrays.copyOf(bounds, size * 2);
    }
    bounds[size++] = from;
    bounds[size++] = to;
  }

  /** Returns where the last run ends, or zero. */
  int end() {
    return size == 0 ? 0 : bounds[size - 1];
  }

  int count() {
    return size / 2;
  }

  int from(int index) {
    return bounds[index * 2];
  }

  int to(int index) {
    return bounds[index * 2 + 1];
  }
}
