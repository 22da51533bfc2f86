package dev.weir.filter.internal.judge;

import java.util.Arrays;
import java.util.Comparator;

/** A list of hits that keeps its objects from one message to the next. */
final class Hits {
  private static final int FEW = 16;

  private Hit[] hits = new Hit[FEW];
  private int size;

  Hit add() {
    if (size == hits.length) {
      hits = Arrays.copyOf(hits, size * 2);
    }
    if (hits[size] == null) {
      hits[size] = new Hit();
    }
    return hits[size++];
  }

  void removeLast() {
    size--;
  }

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  Hit get(int index) {
    return hits[index];
  }

  void sort(Comparator<Hit> order) {
    if (size > FEW) {
      Arrays.sort(hits, 0, size, order);
      return;
    }
    for (int i = 1; i < size; i++) {
      for (int j = i; j > 0 && order.compare(hits[j - 1], hits[j]) > 0; j--) {
        Hit moved = hits[j];
        hits[j] = hits[j - 1];
        hits[j - 1] = moved;
      }
    }
  }
}
