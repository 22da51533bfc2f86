package dev.weir.schemas.internal.registry;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Paces look-ups once too many have failed. A cache cannot help against ids that are all different,
 * and refusing an id unasked could condemn a good record, so the caller waits its turn instead.
 */
final class MissBudget {
  static final int BURST = 100;
  static final int PER_SECOND = 100;
  private static final long COST = TimeUnit.SECONDS.toNanos(1) / PER_SECOND;

  // When the misses so far will have been paid for.
  private final AtomicLong paidAt = new AtomicLong(System.nanoTime());

  void awaitTurn() {
    long turn = paidAt.get() - BURST * COST;
    while (turn - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(turn - System.nanoTime());
    }
  }

  void chargeMiss() {
    long now = System.nanoTime();
    paidAt.updateAndGet(paid -> (paid - now > 0 ? paid : now) + COST);
  }
}
