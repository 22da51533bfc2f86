package dev.weir.app.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Ctrl-C or SIGTERM. A command that listens is given time to finish; any other just ends. */
public final class Stop {
  private static final long GRACE_SECONDS = 60;

  private final CountDownLatch finished = new CountDownLatch(1);
  private final List<Runnable> listeners = new ArrayList<>();
  private volatile boolean requested;

  /** Runs {@code listener} when a stop is requested, or now if one has been. */
  public void onRequest(Runnable listener) {
    synchronized (listeners) {
      if (!requested) {
        listeners.add(listener);
        return;
      }
    }
    listener.run();
  }

  /** Asks for time to clean up after a request. */
  public void allowCleanUp() {
    onRequest(() -> {});
  }

  public boolean isRequested() {
    return requested;
  }

  /** Tells the listeners, and then waits for the command to finish. */
  public void request() {
    synchronized (listeners) {
      requested = true;
    }
    if (listeners.isEmpty() || finished.getCount() == 0) {
      return;
    }
    listeners.forEach(Runnable::run);
    try {
      finished.await(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Says that the command has returned. */
  public void finished() {
    finished.countDown();
  }
}
