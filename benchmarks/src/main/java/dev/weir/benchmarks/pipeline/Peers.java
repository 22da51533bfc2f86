package dev.weir.benchmarks.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.benchmarks.pipeline.Contender.Kind;
import dev.weir.topology.internal.Sources;
import dev.weir.topology.internal.cluster.TopicNames;
import dev.weir.topology.internal.output.WeirHeaders;
import dev.weir.topology.internal.users.state.ExpiringStore;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/** The topologies that Weir is measured against. They move bytes, and parse nothing. */
final class Peers {
  private static final String INPUT = "input";
  private static final String PEER = "peer";
  private static final String OUTPUT = "output";
  private static final String EVENTS = "events";
  private static final String STORE = "last-seen";

  private Peers() {}

  static void add(Topology topology, Kind kind, TopicNames topics, int eventSize, Stopwatch watch) {
    var bytes = new ByteArraySerializer();
    Sources.add(topology, INPUT, topics.inputs());
    switch (kind) {
      case SAME_OUTPUTS ->
          topology
              .addProcessor(PEER, () -> new SameOutputs(watch, new byte[eventSize]), INPUT)
              .addSink(EVENTS, topics.flagged(), bytes, bytes, PEER);
      case GET_AND_PUT ->
          topology
              .addProcessor(PEER, () -> new GetAndPut(watch), INPUT)
              .addStateStore(ExpiringStore.builder(STORE), PEER);
      default -> topology.addProcessor(PEER, () -> new PassThrough(watch), INPUT);
    }
    topology.addSink(OUTPUT, topics.censored(), bytes, bytes, PEER);
  }

  private static class PassThrough extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
    private final Stopwatch watch;

    PassThrough(Stopwatch watch) {
      this.watch = watch;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
      context().forward(record, OUTPUT);
      watch.tick();
    }
  }

  private static final class SameOutputs extends PassThrough {
    private static final Header ACTION =
        new RecordHeader(WeirHeaders.ACTION, "pass".getBytes(UTF_8));
    private static final Header RULES =
        new RecordHeader(WeirHeaders.RULES, "0123456789abcdef".getBytes(UTF_8));

    private final byte[] event;
    private long count;

    SameOutputs(Stopwatch watch, byte[] event) {
      super(watch);
      this.event = event;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
      if (++count % Traffic.RUDE_ONE_IN == 0) {
        context().forward(record.withValue(event), EVENTS);
      }
      record.headers().add(ACTION).add(RULES);
      super.process(record);
    }
  }

  private static final class GetAndPut extends PassThrough {
    // In JSON the user's name lies at a fixed place.
    private static final int NAME = "{\"user\":\"".length();

    @SuppressWarnings("NullAway.Init") // Streams calls init first.
    private KeyValueStore<byte[], byte[]> store;

    GetAndPut(Stopwatch watch) {
      super(watch);
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
      super.init(context);
      store = context.getStateStore(STORE);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
      byte[] user = Arrays.copyOfRange(record.value(), NAME, NAME + Traffic.NAME_LENGTH);
      byte[] seen = store.get(user);
      long messages = seen == null ? 0 : ByteBuffer.wrap(seen).getLong();
      ByteBuffer value = ByteBuffer.allocate(2 * Long.BYTES);
      store.put(user, value.putLong(messages + 1).putLong(record.timestamp()).array());
      super.process(record);
    }
  }
}
