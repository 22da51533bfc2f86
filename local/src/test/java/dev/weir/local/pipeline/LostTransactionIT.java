package dev.weir.local.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.filter.Action;
import dev.weir.local.TestPipeline;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.RunningPipeline;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Restarting brokers give these errors only now and then, so here they are thrown on purpose. */
class LostTransactionIT {
  static Stream<KafkaException> refusals() {
    return Stream.of(
        new InvalidTxnStateException("invalid state"), new TransactionAbortableException("abort"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void itsMessagesAreDoneAgainAndComeOutOnce(KafkaException refusal) {
    AtomicInteger judged = new AtomicInteger();
    try (TestPipeline weir = new TestPipeline()) {
      RunningPipeline running =
          weir.start(
              new Observer() {
                // By now the message has been sent on, in the open transaction.
                @Override
                public void judged(Action action, long filterNanos, long delayMillis) {
                  if (judged.incrementAndGet() == 2) {
                    throw new KafkaException("in a transaction", refusal);
                  }
                }
              });

      for (String text : new String[] {"first", "second", "third"}) {
        weir.send("{'text':'" + text + "'}");
        assertThat(weir.reader("censored").nextText()).contains(text);
      }
      assertThat(judged).hasValueGreaterThan(3);
      assertThat(running.isLive()).isTrue();
    }
  }
}
