package dev.weir.topology.internal.judge;

import static java.util.Objects.requireNonNull;

import dev.weir.rules.internal.book.RuleBook;
import dev.weir.rules.internal.book.RuleSet;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.PipelineException;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.format.Codecs;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The rules in force. Events are only queued by the thread that reads them; a thread of this class
 * decodes them, compiles once for each burst, and swaps the result in whole.
 */
public final class LiveRules implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LiveRules.class);

  // A burst ends with this long a gap, or at the latest after the longer time.
  private static final long GAP_MILLIS = 10;
  private static final long LONGEST_BURST_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private record Burst(Map<String, Record<byte[], byte[]>> events, long upTo, long startedAt) {}

  private final RuleBook book;
  private final Codecs codecs;
  private final Observer observer;
  private final boolean usersOn;
  private volatile @Nullable RuleSet current;
  private volatile @Nullable Throwable failure;

  // All guarded by this. Only the last event for an id matters, which bounds the queue.
  private Map<String, Record<byte[], byte[]>> queued = new HashMap<>();
  private long firstQueuedAt = System.nanoTime();
  private long received;
  private long applied = -1;
  private boolean started;
  private boolean closed;

  public LiveRules(Settings settings, Codecs codecs, Observer observer) {
    book = new RuleBook(settings, InstantSource.system());
    this.codecs = codecs;
    this.observer = observer;
    usersOn = PipelineSettings.followsUsers(settings);
  }

  /** Takes a record of the rules topic. */
  public synchronized void accept(Record<byte[], byte[]> record) {
    if (record.key() == null) {
      LOG.warn("Skipped a rule event without a key; publish it with its id as the key");
      observer.ruleRejected();
      return;
    }
    if (queued.isEmpty()) {
      firstQueuedAt = System.nanoTime();
      notifyAll();
    }
    queued.put(Codecs.ruleId(record.key()), record);
    received++;
  }

  /** Returns the rules in force. They must have loaded. */
  public RuleSet current() {
    throwIfFailed();
    return requireNonNull(current);
  }

  public Optional<RuleSet> ifLoaded() {
    return Optional.ofNullable(current);
  }

  /** Waits for the first rules. Call it only once the stored events have all been accepted. */
  public void awaitLoaded() {
    awaitUpTo(0);
  }

  /** Waits until every event accepted so far is in force. */
  public synchronized void awaitApplied() {
    awaitUpTo(received);
  }

  private synchronized void awaitUpTo(long count) {
    if (!started) {
      started = true;
      Thread compiler = new Thread(this::compileUntilClosed, "weir-rules");
      compiler.setDaemon(true);
      compiler.start();
    }
    try {
      while (applied < count) {
        throwIfFailed();
        if (closed) {
          throw new PipelineException("Weir was closed before its rules were in force", null);
        }
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new PipelineException("interrupted before the rules were in force", e);
    }
  }

  /** Going on with rules that no longer follow the topic would fail open. */
  private void throwIfFailed() {
    Throwable cause = failure;
    if (cause != null) {
      throw PipelineException.of("the rules could not be compiled", cause);
    }
  }

  private void compileUntilClosed() {
    try {
      for (Burst burst = nextBurst(); burst != null; burst = nextBurst()) {
        // Each record is let go as it is entered: the first burst is the whole topic.
        burst
            .events()
            .entrySet()
            .removeIf(
                event -> {
                  enter(event.getKey(), event.getValue());
                  return true;
                });
        RuleSet compiled = book.compile();
        current = compiled;
        LOG.info("{} rules in force, version {}", compiled.size(), compiled.version());
        observer.rulesApplied(
            compiled,
            book.rejectionCount(),
            Duration.ofNanos(System.nanoTime() - burst.startedAt()));
        markApplied(burst.upTo());
      }
    } catch (InterruptedException | RuntimeException | Error e) {
      markFailed(e);
    }
  }

  private synchronized @Nullable Burst nextBurst() throws InterruptedException {
    while (applied == received && !closed) {
      wait();
    }
    long seen = -1;
    while (seen != received && System.nanoTime() - firstQueuedAt < LONGEST_BURST_NANOS) {
      seen = received;
      wait(GAP_MILLIS);
    }
    Burst burst = new Burst(queued, received, firstQueuedAt);
    queued = new HashMap<>();
    return closed ? null : burst;
  }

  private void enter(String id, Record<byte[], byte[]> record) {
    if (record.value() == null) {
      book.remove(id);
      return;
    }
    try {
      RuleEvent event = codecs.rule(record.value(), record.headers());
      book.put(id, event);
      if (!usersOn && PolicyFields.USERS.isAmong(event.policy().keySet())) {
        LOG.warn(
            "The per-user fields of the policy {} do nothing until users.preset is chat or manual",
            Printable.quote(id));
      }
    } catch (BadInputException e) {
      book.reject(id, String.valueOf(e.getMessage()));
      LOG.warn("Skipped the rule {}: {}", Printable.quote(id), e.getMessage());
      observer.ruleRejected();
    }
  }

  private synchronized void markApplied(long upTo) {
    applied = upTo;
    notifyAll();
  }

  private synchronized void markFailed(Throwable cause) {
    failure = cause;
    notifyAll();
  }

  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
  }
}
