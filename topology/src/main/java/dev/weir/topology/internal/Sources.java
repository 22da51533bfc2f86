package dev.weir.topology.internal;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.Stores;

/** Reads topics in ways that no record can break. */
public final class Sources {
  /** Streams would stop at, or drop, a record without a timestamp. This gives it the present. */
  private static final TimestampExtractor TIMESTAMPS =
      (record, partitionTime) ->
          record.timestamp() < 0 ? System.currentTimeMillis() : record.timestamp();

  private Sources() {}

  /** Adds a source of bytes. */
  public static void add(Topology topology, String name, List<String> topics) {
    var bytes = new ByteArrayDeserializer();
    topology.addSource(
        (AutoOffsetReset) null, name, TIMESTAMPS, bytes, bytes, topics.toArray(new String[0]));
  }

  static void add(Topology topology, String name, Pattern topics) {
    var bytes = new ByteArrayDeserializer();
    topology.addSource((AutoOffsetReset) null, name, TIMESTAMPS, bytes, bytes, topics);
  }

  /**
   * Hands every record of a topic to {@code listener}, on every instance, and all the stored ones
   * before any message is processed.
   *
   * <p>The store stays empty. It is in memory so that Streams replays the whole topic at each
   * start: a persistent one would be given only what is new, and could outlive a tombstone.
   */
  public static void addGlobal(
      Topology topology, String name, String topic, Consumer<Record<byte[], byte[]>> listener) {
    ProcessorSupplier<byte[], byte[], Void, Void> processors =
        () ->
            // A lambda might be one shared instance, which Streams refuses.
            new Processor<>() {
              @Override
              public void process(Record<byte[], byte[]> record) {
                listener.accept(record);
              }
            };
    topology.addGlobalStore(
        Stores.keyValueStoreBuilder(
                Stores.inMemoryKeyValueStore(name), Serdes.ByteArray(), Serdes.ByteArray())
            .withLoggingDisabled(),
        name + "-source",
        TIMESTAMPS,
        new ByteArrayDeserializer(),
        new ByteArrayDeserializer(),
        topic,
        name + "-update",
        processors);
  }
}
