package dev.weir.topology.internal.judge;

import dev.weir.filter.Action;
import dev.weir.filter.Verdict;
import dev.weir.rules.internal.book.RuleSet;
import dev.weir.rules.internal.book.Scope;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.format.BadRecordException;
import dev.weir.topology.internal.format.Label;
import dev.weir.topology.internal.format.Message;
import dev.weir.topology.internal.format.MessageReader;
import dev.weir.topology.internal.output.Outputs;
import java.util.function.Function;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Gives each input record exactly one fate: delivered, blocked or dead-lettered. */
public final class ModerateProcessor implements Processor<byte[], byte[], byte[], byte[]> {
  private final MessageReader reader;
  private final LiveRules rules;
  private final Outputs.Shared sharedOutputs;
  private final Observer observer;
  private final Function<ProcessorContext<byte[], byte[]>, Review> reviews;

  @SuppressWarnings("NullAway.Init") // Streams calls init first.
  private Outputs outputs;

  private Review review = Review.NONE;

  public ModerateProcessor(
      MessageReader reader,
      LiveRules rules,
      Outputs.Shared sharedOutputs,
      Function<ProcessorContext<byte[], byte[]>, Review> reviews) {
    this.reviews = reviews;
    this.reader = reader;
    this.rules = rules;
    this.sharedOutputs = sharedOutputs;
    observer = sharedOutputs.observer();
  }

  @Override
  public void init(ProcessorContext<byte[], byte[]> context) {
    outputs = new Outputs(sharedOutputs, context);
    review = reviews.apply(context);
    // Streams has read the stored rules by now. No message is judged until they are compiled.
    rules.awaitLoaded();
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    try {
      if (record.value() == null) {
        outputs.deliver(record, null, Action.PASS, rules.current().version());
        observer.judged(Action.PASS, 0, delay(record));
      } else {
        moderate(record);
      }
    } catch (BadRecordException e) {
      outputs.deadLetter(record, e);
    }
  }

  private void moderate(Record<byte[], byte[]> record) {
    String topic = String.valueOf(outputs.source().topic());
    Message message = reader.read(topic, record.value(), record.headers());
    RuleSet ruleSet = rules.current();
    long start = System.nanoTime();
    Scope scope = ruleSet.scope(message.get(Label.SCOPE));
    Decision byWords = Decision.of(message, scope, ruleSet.version());
    long filterNanos = System.nanoTime() - start;
    Decision decision = review.apply(byWords, scope, record.timestamp());
    outputs.emit(record, decision);
    observer.judged(decision.action(), filterNanos, delay(record));
    if (decision.isReported()) {
      for (Verdict verdict : decision.verdicts()) {
        verdict.matches().forEach(match -> observer.matched(match, false));
        verdict.shadowMatches().forEach(match -> observer.matched(match, true));
      }
    }
  }

  private static long delay(Record<byte[], byte[]> record) {
    return Math.max(0, System.currentTimeMillis() - record.timestamp());
  }
}
