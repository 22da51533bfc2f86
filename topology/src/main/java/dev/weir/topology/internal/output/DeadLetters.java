package dev.weir.topology.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.rules.internal.text.Values;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.PipelineException;
import dev.weir.topology.internal.format.BadRecordException;
import dev.weir.topology.internal.format.Cause;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends one task's dead letters: each record itself, or its parts if that would be too large. */
public final class DeadLetters {
  private static final Logger LOG = LoggerFactory.getLogger(DeadLetters.class);
  private static final long QUIET_MILLIS = 60_000;
  private static final int MAX_DETAIL = 300;

  private final Observer observer;
  private final ProcessorContext<byte[], byte[]> context;
  private final String sink;
  private final int limit;
  private final Map<Cause, Long> quietUntil = new EnumMap<>(Cause.class);

  public DeadLetters(Outputs.Shared shared, ProcessorContext<byte[], byte[]> context, String sink) {
    observer = shared.observer();
    this.context = context;
    this.sink = sink;
    limit = shared.limits().under(context.appConfigs()).deadLetters();
  }

  /** Sends the record in hand. */
  public void send(Record<byte[], byte[]> input, BadRecordException problem) {
    RecordMetadata source = context.recordMetadata().orElseThrow();
    forward(input, source, problem);
    observer.deadLettered(problem.reason());
    long now = context.currentSystemTimeMs();
    if (now >= quietUntil.getOrDefault(problem.reason(), 0L)) {
      quietUntil.put(problem.reason(), now + QUIET_MILLIS);
      LOG.warn(
          "Dead letter from {}-{} at offset {}: {}. More of its kind are not logged for a minute.",
          source.topic(),
          source.partition(),
          source.offset(),
          problem.getMessage());
    }
  }

  private void forward(
      Record<byte[], byte[]> record, RecordMetadata source, BadRecordException problem) {
    String detail = String.valueOf(problem.getMessage());
    List<Header> ours =
        List.of(
            WeirHeaders.of(WeirHeaders.CAUSE, Values.name(problem.reason())),
            WeirHeaders.of(
                WeirHeaders.DETAIL, detail.substring(0, Math.min(detail.length(), MAX_DETAIL))),
            WeirHeaders.of(WeirHeaders.SOURCE_TOPIC, String.valueOf(source.topic())),
            WeirHeaders.of(WeirHeaders.SOURCE_PARTITION, source.partition()),
            WeirHeaders.of(WeirHeaders.SOURCE_OFFSET, source.offset()));
    Headers all = new RecordHeaders();
    for (Header header : record.headers()) {
      all.add(
          WeirHeaders.isReserved(header)
              ? new RecordHeader(WeirHeaders.ORIGINAL + header.key(), header.value())
              : header);
    }
    ours.forEach(all::add);
    if (SizeLimits.room(limit, record.key(), record.value(), all) >= 0) {
      context.forward(record.withHeaders(all), sink);
      return;
    }
    String key = source.topic() + "/" + source.partition() + "/" + source.offset();
    forwardInParts(record, key.getBytes(UTF_8), ours);
  }

  private void forwardInParts(Record<byte[], byte[]> record, byte[] key, List<Header> ours) {
    Headers longest = withPart(ours, Integer.MAX_VALUE, Integer.MAX_VALUE);
    int size = (int) SizeLimits.room(limit, key, null, longest);
    if (size <= 0) {
      throw new PipelineException(
          "the dead-letter topic accepts only " + limit + " bytes; raise its max.message.bytes",
          null);
    }
    // Every part gives the count, so a first pass finds it.
    int count = PackedRecord.cut(record, size, (slice, number) -> {});
    PackedRecord.cut(
        record,
        size,
        (slice, number) ->
            context.forward(
                new Record<>(key, slice, record.timestamp(), withPart(ours, number, count)), sink));
  }

  private static Headers withPart(List<Header> ours, int number, int count) {
    return new RecordHeaders(ours).add(WeirHeaders.of(WeirHeaders.PART, number + "/" + count));
  }
}
