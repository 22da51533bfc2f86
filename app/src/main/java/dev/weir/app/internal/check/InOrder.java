package dev.weir.app.internal.check;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs jobs on all cores, a bounded number at a time, and hands their results on in order. */
final class InOrder<T> implements AutoCloseable {
  private static final int THREADS = Math.min(8, Runtime.getRuntime().availableProcessors());

  private final Consumer<T> receiver;
  private final ExecutorService workers = Executors.newFixedThreadPool(THREADS);
  private final Queue<CompletableFuture<T>> pending = new ArrayDeque<>();

  /** The receiver is called on the thread that submits. */
  InOrder(Consumer<T> receiver) {
    this.receiver = receiver;
  }

  void submit(Supplier<T> job) {
    pending.add(CompletableFuture.supplyAsync(job, workers));
    drainTo(2 * THREADS);
  }

  /** Runs one more job on this thread, and hands on every result so far. */
  void finishWith(Supplier<T> job) {
    T last = job.get();
    drainTo(0);
    receiver.accept(last);
  }

  private void drainTo(int size) {
    while (pending.size() > size) {
      receiver.accept(pending.remove().join());
    }
  }

  @Override
  public void close() {
    workers.shutdownNow();
  }
}
