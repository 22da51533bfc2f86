package dev.weir.topology.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weir.rules.internal.text.Values;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.PipelineException;
import dev.weir.topology.internal.format.BadRecordException;
import dev.weir.topology.internal.format.Cause;
import java.util.ArrayList;
import java.util.Arrays;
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
    letters(input, source, problem).forEach(letter -> context.forward(letter, sink));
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

  private List<Record<byte[], byte[]>> letters(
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
      return List.of(record.withHeaders(all));
    }
    String key = source.topic() + "/" + source.partition() + "/" + source.offset();
    return parts(record, key.getBytes(UTF_8), ours);
  }

  /** The bulk may be in the key or a header, so the whole record is packed before it is cut. */
  private List<Record<byte[], byte[]>> parts(
      Record<byte[], byte[]> record, byte[] key, List<Header> ours) {
    ObjectNode packed = JsonNodeFactory.instance.objectNode();
    packed.put("version", 1).put("key", record.key()).put("value", record.value());
    ArrayNode headers = packed.putArray("headers");
    record.headers().forEach(h -> headers.addObject().put("name", h.key()).put("value", h.value()));
    byte[] whole = packed.toString().getBytes(UTF_8);

    int size = (int) SizeLimits.room(limit, key, null, withPart(ours, whole.length, whole.length));
    if (size <= 0) {
      throw new PipelineException(
          "the dead-letter topic accepts only " + limit + " bytes; raise its max.message.bytes",
          null);
    }
    int count = (whole.length - 1) / size + 1;
    List<Record<byte[], byte[]>> parts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      byte[] slice = Arrays.copyOfRange(whole, i * size, Math.min(whole.length, (i + 1) * size));
      parts.add(new Record<>(key, slice, record.timestamp(), withPart(ours, i + 1, count)));
    }
    return parts;
  }

  private static Headers withPart(List<Header> ours, int number, int count) {
    return new RecordHeaders(ours).add(WeirHeaders.of(WeirHeaders.PART, number + "/" + count));
  }
}
