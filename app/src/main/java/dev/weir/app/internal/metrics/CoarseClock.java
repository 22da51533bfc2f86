package dev.weir.app.internal.metrics;

import io.micrometer.core.instrument.Clock;

/**
 * A timer asks for the time of day twice with each sample, only to age windows that last minutes.
 * This clock answers from memory.
 */
final class CoarseClock implements Clock {
  private volatile long now = System.currentTimeMillis();

  void advance() {
    now = System.currentTimeMillis();
  }

  @Override
  public long wallTime() {
    return now;
  }

  @Override
  public long monotonicTime() {
    return System.nanoTime();
  }
}
