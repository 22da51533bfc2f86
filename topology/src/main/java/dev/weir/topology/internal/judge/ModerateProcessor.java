package dev.weir.topology.internal.judge;

import dev.weir.filter.Action;
import dev.weir.filter.Verdict;
import dev.weir.rules.internal.book.RuleSet;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.format.BadRecordException;
import dev.weir.topology.internal.format.Cause;
import dev.weir.topology.internal.format.Label;
import dev.weir.topology.internal.format.Message;
import dev.weir.topology.internal.format.MessageReader;
import dev.weir.topology.internal.output.Outputs;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Gives each input record exactly one fate: delivered, blocked or dead-lettered. */
public final class ModerateProcessor implements Processor<byte[], byte[], byte[], byte[]> {
  private final MessageReader reader;
  private final LiveRules rules;
  private final Outputs.Shared sharedOutputs;
  private final Observer observer;

  @SuppressWarnings("NullAway.Init") // Streams calls init first.
  private Outputs outputs;

  public ModerateProcessor(MessageReader reader, LiveRules rules, Outputs.Shared sharedOutputs) {
    this.reader = reader;
    this.rules = rules;
    this.sharedOutputs = sharedOutputs;
    observer = sharedOutputs.observer();
  }

  @Override
  public void init(ProcessorContext<byte[], byte[]> context) {
    outputs = new Outputs(sharedOutputs, context);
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
    long start = System.nanoTime();
    Decision decision = decide(message, rules.current());
    long filterNanos = System.nanoTime() - start;
    outputs.emit(record, decision);
    observer.judged(decision.action(), filterNanos, delay(record));
    if (decision.isReported()) {
      for (Verdict verdict : decision.verdicts()) {
        verdict.matches().forEach(match -> observer.matched(match, false));
        verdict.shadowMatches().forEach(match -> observer.matched(match, true));
      }
    }
  }

  private static Decision decide(Message message, RuleSet ruleSet) {
    try {
      return Decision.of(message, ruleSet.scope(message.get(Label.SCOPE)), ruleSet.version());
    } catch (RuntimeException | StackOverflowError e) {
      // The same text would fail again after a restart. The failure's message might quote it.
      String where = e.getStackTrace().length == 0 ? "" : " at " + e.getStackTrace()[0];
      throw new BadRecordException(
          Cause.INTERNAL_ERROR,
          "the filter failed with " + e.getClass().getName() + where + "; please report this bug");
    }
  }

  private static long delay(Record<byte[], byte[]> record) {
    return Math.max(0, System.currentTimeMillis() - record.timestamp());
  }
}
