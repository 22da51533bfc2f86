package dev.weir.app.internal.console;

import dev.weir.topology.internal.output.FlaggedEvent;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** This instance's latest flagged events, in memory only. */
public final class Feed {
  private static final int KEPT = 100;

  record Entry(long number, FlaggedEvent event) {}

  private final Deque<Entry> entries = new ArrayDeque<>();
  private long count;

  public synchronized void add(FlaggedEvent event) {
    if (entries.size() == KEPT) {
      entries.remove();
    }
    entries.add(new Entry(++count, event));
  }

  /** Returns the entries that came after the one with this number, oldest first. */
  synchronized List<Entry> after(long number) {
    return entries.stream().filter(entry -> entry.number() > number).toList();
  }
}
