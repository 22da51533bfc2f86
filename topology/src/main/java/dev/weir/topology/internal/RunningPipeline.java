package dev.weir.topology.internal;

import dev.weir.rules.internal.book.RuleSet;
import dev.weir.rules.internal.settings.Settings;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KafkaStreams.State;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The pipeline in a Kafka Streams client of its own. Thread-safe. Failures are {@link
 * PipelineException}s, and wrong settings {@link BadInputException}s.
 */
public final class RunningPipeline implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RunningPipeline.class);
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(25);
  private static final Pattern UNFIT_CHANGELOG =
      Pattern.compile("internal topic (\\S+) has invalid partitions");

  private final Pipeline pipeline;
  private final boolean staticMember;
  private final CompletableFuture<State> running = new CompletableFuture<>();
  private final CompletableFuture<State> ended = new CompletableFuture<>();
  private volatile StateDirectory directory;
  private volatile @Nullable Throwable failure;
  private volatile boolean closing;

  private RunningPipeline(Pipeline pipeline) {
    this.pipeline = pipeline;
    staticMember =
        pipeline.streamsProperties().stringPropertyNames().stream()
            .anyMatch(name -> name.endsWith(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG));
    directory = newClient();
  }

  private StateDirectory newClient() {
    Topology topology = new Topology();
    pipeline.addTo(topology);
    StateDirectory claimed = StateDirectory.claim(topology, pipeline.streamsProperties());
    claimed.owner().setUncaughtExceptionHandler(this::onFailure);
    claimed
        .owner()
        .setStateListener(
            (now, before) -> {
              if (!claimed.isAbandoned()) {
                onState(now);
              }
            });
    return claimed;
  }

  /** Creates or checks the topics and builds the client, but reads nothing yet. */
  public static RunningPipeline prepare(Settings settings, Observer observer) {
    Pipeline pipeline = new Pipeline(settings, observer);
    pipeline.prepare();
    try {
      return new RunningPipeline(pipeline);
    } catch (KafkaException e) {
      throw PipelineException.of("Kafka Streams cannot start; check the kafka. settings", e);
    }
  }

  /** Prepares and starts, and returns once messages are being moderated. */
  public static RunningPipeline start(Settings settings, Observer observer) {
    RunningPipeline started = prepare(settings, observer);
    try {
      started.start();
      return started;
    } catch (RuntimeException e) {
      started.close();
      throw e;
    }
  }

  /** Loads the rules, and returns once messages are being moderated or the pipeline is closed. */
  public void start() {
    try {
      startClient();
      pipeline.rules().awaitLoaded();
    } catch (KafkaException | IllegalStateException e) {
      if (!closing) {
        throw PipelineException.of("cannot load the rules", e);
      }
    }
    CompletableFuture.anyOf(running, ended).join();
    if (ended.isDone()) {
      awaitEnd();
    }
  }

  /** Streams opens the stores that it finds, and does not start if one of them is damaged. */
  private void startClient() {
    try {
      streams().start();
    } catch (ProcessorStateException e) {
      warnOfLostState(e);
      synchronized (this) {
        if (closing) {
          return;
        }
        try {
          directory.abandon(CLOSE_TIMEOUT);
        } catch (KafkaException stuck) {
          throw cannotKeepState(stuck);
        }
        directory = newClient();
      }
      streams().start();
    }
  }

  /** Returns once the pipeline has been closed, or throws once it has failed. */
  public void awaitEnd() {
    if (ended.join() == State.ERROR && !closing) {
      Throwable cause = failure;
      throw cause == null
          ? new PipelineException("the pipeline stopped; the log says why", null)
          : PipelineException.of("the pipeline stopped", cause);
    }
  }

  /** Returns false once the pipeline has failed; true while it restores or rebalances. */
  public boolean isLive() {
    return streams().state() != State.ERROR && streams().state() != State.PENDING_ERROR;
  }

  /** Returns whether the rules are loaded and the topology is running. */
  public boolean isReady() {
    return streams().state() == State.RUNNING && rules().isPresent();
  }

  /** Returns the rules in force, or nothing until they have loaded. */
  public Optional<RuleSet> rules() {
    return pipeline.rules().ifLoaded();
  }

  /** Returns the client, for its metrics. Its listeners are taken. */
  public KafkaStreams streams() {
    return directory.owner();
  }

  private void onState(State state) {
    if (state == State.RUNNING) {
      running.complete(state);
    } else if (state.hasCompletedShutdown()) {
      pipeline.close();
      ended.complete(state);
    } else if (state == State.PENDING_ERROR) {
      pipeline.stopWaiting();
    }
  }

  private StreamThreadExceptionResponse onFailure(Throwable thrown) {
    boolean ofState = directory.isMissing();
    for (Throwable cause = thrown; cause != null && !closing; cause = cause.getCause()) {
      if (cause instanceof RetriableException) {
        LOG.warn("Kafka is not answering ({}). Trying again.", cause.getMessage());
        return StreamThreadExceptionResponse.REPLACE_THREAD;
      }
      // Brokers that restart in mid-transaction may refuse it, and Streams takes that as fatal. A
      // new thread's producer aborts it, and goes on from the last commit.
      if (cause instanceof InvalidTxnStateException
          || cause instanceof TransactionAbortableException) {
        LOG.warn("Kafka refused a transaction ({}). Doing its work again.", cause.getMessage());
        return StreamThreadExceptionResponse.REPLACE_THREAD;
      }
      ofState |= cause instanceof ProcessorStateException;
    }
    if (ofState && !closing && directory.renew()) {
      warnOfLostState(thrown);
      return StreamThreadExceptionResponse.REPLACE_THREAD;
    }
    if (failure == null) {
      failure = ofState ? cannotKeepState(thrown) : withSaferAdvice(thrown);
    }
    return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
  }

  /** Streams suggests its reset tool, which would also deliver every old message again. */
  private static Throwable withSaferAdvice(Throwable thrown) {
    Matcher unfit =
        UNFIT_CHANGELOG.matcher(String.valueOf(PipelineException.of("", thrown).getMessage()));
    return unfit.find()
        ? new PipelineException(
            ("the topic %s no longer has as many partitions as its input; stop every instance,"
                    + " delete that topic and each kafka.state.dir, and start again")
                .formatted(unfit.group(1)),
            thrown)
        : thrown;
  }

  private static void warnOfLostState(Throwable cause) {
    LOG.warn(
        "{}. Restoring it from Kafka.",
        PipelineException.of("Local state is lost or damaged", cause).getMessage());
  }

  private static PipelineException cannotKeepState(Throwable cause) {
    return PipelineException.of(
        "cannot keep state; check the disk of kafka.state.dir, or empty that directory", cause);
  }

  /** Finishes and commits what has been read. */
  @Override
  public void close() {
    synchronized (this) {
      closing = true;
    }
    pipeline.stopWaiting();
    // Without leaving, the next instance would sit out this one's session. A static member is
    // expected back, and keeps its partitions.
    streams()
        .close(
            CloseOptions.groupMembershipOperation(
                    staticMember
                        ? GroupMembershipOperation.REMAIN_IN_GROUP
                        : GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(CLOSE_TIMEOUT));
    pipeline.close();
    ended.complete(State.NOT_RUNNING);
  }
}
