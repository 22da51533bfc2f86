package dev.weir.topology.internal.users;

import dev.weir.topology.internal.users.state.ExpiringStore;
import java.time.Duration;
import java.util.Iterator;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** What a task does for its store each second: carries out erasures, and sweeps a slice. */
final class Housekeeping {
  private static final int ERASURES_AT_ONCE = 200;

  private long lastErasure;

  private Housekeeping() {}

  /** A task is told of every erasure on the topic again when it starts, and may have done some. */
  static void schedule(
      ProcessorContext<?, ?> context,
      ExpiringStore store,
      Sanctions sanctions,
      Consumer<Sanctions.Erasure> erase) {
    Housekeeping progress = new Housekeeping();
    context.schedule(
        Duration.ofSeconds(1),
        PunctuationType.WALL_CLOCK_TIME,
        now -> {
          Iterator<Sanctions.Erasure> erasures =
              sanctions.erasuresAfter(progress.lastErasure).iterator();
          for (int i = 0; i < ERASURES_AT_ONCE && erasures.hasNext(); i++) {
            Sanctions.Erasure erasure = erasures.next();
            erase.accept(erasure);
            progress.lastErasure = erasure.sequence();
          }
          store.sweep(now);
        });
  }
}
