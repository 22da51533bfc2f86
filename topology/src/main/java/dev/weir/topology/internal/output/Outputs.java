package dev.weir.topology.internal.output;

import dev.weir.filter.Action;
import dev.weir.rules.internal.text.Values;
import dev.weir.schemas.internal.registry.SchemaId;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.cluster.TopicNames;
import dev.weir.topology.internal.format.BadRecordException;
import dev.weir.topology.internal.format.Cause;
import dev.weir.topology.internal.format.Message;
import dev.weir.topology.internal.format.Schemas;
import dev.weir.topology.internal.judge.Decision;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Sends one task's results to the three output topics. */
public final class Outputs {

  private static final String CENSORED = "weir-censored";
  private static final String CENSORED_KEYLESS = "weir-censored-keyless";
  private static final String FLAGGED = "weir-flagged";
  private static final String DEAD_LETTERS = "weir-dead-letters";
  private static final Map<Action, Header> ACTION_HEADERS = new EnumMap<>(Action.class);

  static {
    for (Action action : Action.values()) {
      ACTION_HEADERS.put(action, WeirHeaders.of(WeirHeaders.ACTION, Values.name(action)));
    }
  }

  /** What the outputs of all tasks have in common. */
  public record Shared(
      String censoredTopic,
      Schemas schemas,
      FlaggedEvents flaggedEvents,
      SizeLimits limits,
      Observer observer) {}

  private final Shared shared;
  private final ProcessorContext<byte[], byte[]> context;
  private final SizeLimits limits;
  private final DeadLetters deadLetters;
  private String version = "";
  private Header versionHeader = WeirHeaders.of(WeirHeaders.RULES, version);

  public Outputs(Shared shared, ProcessorContext<byte[], byte[]> context) {
    this.shared = shared;
    this.context = context;
    limits = shared.limits().under(context.appConfigs());
    deadLetters = new DeadLetters(shared, context, DEAD_LETTERS);
  }

  /** Adds the sinks under the processor that will use this class. */
  public static void addSinks(Topology topology, TopicNames topics, String parent) {
    Serializer<byte[]> bytes = new ByteArraySerializer();
    topology.addSink(CENSORED, topics.censored(), bytes, bytes, parent);
    // The producer would scatter records without a key, and so reorder them. They reach this sink
    // with their input partition as a stand-in key, which places them and is not written.
    Serializer<byte[]> nothing = (topic, standIn) -> null;
    @SuppressWarnings("removal") // It is still the one method that a partitioner must have.
    StreamPartitioner<byte[], byte[]> byInputPartition =
        (topic, standIn, value, partitions) ->
            Optional.of(Set.of(Math.floorMod(ByteBuffer.wrap(standIn).getInt(), partitions)));
    topology.addSink(CENSORED_KEYLESS, topics.censored(), nothing, bytes, byInputPartition, parent);
    topology.addSink(FLAGGED, topics.flagged(), bytes, bytes, parent);
    topology.addSink(DEAD_LETTERS, topics.deadLetters(), bytes, bytes, parent);
  }

  /** Carries out a decision. Throws {@link BadRecordException} before it sends anything. */
  public void emit(Record<byte[], byte[]> input, Decision decision) {
    if (decision.action() != Action.BLOCK) {
      Message message = decision.message();
      SchemaId schema = message.schemaId();
      if (schema != null) {
        shared.schemas().announce(shared.censoredTopic(), schema);
      }
      deliver(input, message.with(decision.censored()), decision.action(), decision.rulesVersion());
    }
    if (decision.isReported()) {
      var flagged = shared.flaggedEvents().write(input, source(), decision, limits.flagged());
      context.forward(flagged.record(), FLAGGED);
      shared.observer().flagged(flagged.event());
    }
  }

  /**
   * Sends {@code value} in the input's place. Throws {@link BadRecordException} if it is too big.
   */
  public void deliver(
      Record<byte[], byte[]> input, byte @Nullable [] value, Action action, String rulesVersion) {
    byte[] key = input.key();
    byte[] sinkKey =
        key != null ? key : ByteBuffer.allocate(Integer.BYTES).putInt(source().partition()).array();
    Record<byte[], byte[]> output = new Record<>(sinkKey, value, input.timestamp());
    Headers headers = output.headers();
    for (Header header : input.headers()) {
      if (!WeirHeaders.isReserved(header)) {
        headers.add(header);
      }
    }
    if (!rulesVersion.equals(version)) {
      version = rulesVersion;
      versionHeader = WeirHeaders.of(WeirHeaders.RULES, version);
    }
    headers.add(ACTION_HEADERS.get(action)).add(versionHeader);
    if (SizeLimits.room(limits.censored(), key, value, headers) < 0) {
      throw new BadRecordException(
          Cause.RECORD_TOO_LARGE,
          "it would not fit the %d bytes that %s accepts; raise that topic's max.message.bytes"
              .formatted(limits.censored(), shared.censoredTopic()));
    }
    context.forward(output, key != null ? CENSORED : CENSORED_KEYLESS);
  }

  public void deadLetter(Record<byte[], byte[]> input, BadRecordException problem) {
    deadLetters.send(input, problem);
  }

  /** Returns where the record in hand came from. */
  public RecordMetadata source() {
    return context.recordMetadata().orElseThrow();
  }
}
