package dev.weir.benchmarks.pipeline;

import dev.weir.filter.Action;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.Pipeline;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.Sources;
import dev.weir.topology.internal.cluster.TopicNames;
import dev.weir.topology.internal.users.state.ExpiringStore;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * One topology in a process of its own, so that its memory and its JIT profile are its own too. All
 * kinds get the Streams properties that Weir would.
 */
final class Contender {
  enum Kind {
    /** Forwards each record. */
    PASS_THROUGH,
    /** Also does one RocksDB get and one put, with a changelog. */
    GET_AND_PUT,
    WEIR
  }

  private static final String STORE = "last-seen";
  private static final String USER_FIELD = "{\"user\":\"";

  private final long warmUp;
  private final long total;
  private final CountDownLatch done = new CountDownLatch(1);

  // Written by the one stream thread, and read after the latch.
  private long count;
  private long start;
  private long end;

  private Contender(long warmUp, long total) {
    this.warmUp = warmUp;
    this.total = total;
  }

  /** Takes the kind, the number of records to warm up on, the number in all, then settings. */
  public static void main(String[] args) throws InterruptedException, IOException {
    Map<String, String> values = new HashMap<>();
    Stream.of(args)
        .skip(3)
        .map(arg -> arg.split("=", 2))
        .forEach(pair -> values.put(pair[0], pair[1]));
    new Contender(Long.parseLong(args[1]), Long.parseLong(args[2]))
        .run(Kind.valueOf(args[0]), PipelineSettings.of(values));
  }

  private void run(Kind kind, Settings settings) throws InterruptedException, IOException {
    Observer counter =
        new Observer() {
          @Override
          public void judged(Action action, long filterNanos, long delayMillis) {
            tick();
          }
        };
    try (Pipeline pipeline = new Pipeline(settings, counter)) {
      pipeline.prepare();
      Topology topology = new Topology();
      if (kind == Kind.WEIR) {
        pipeline.addTo(topology);
      } else {
        addPeer(topology, TopicNames.of(settings), kind == Kind.GET_AND_PUT);
      }
      try (KafkaStreams streams = new KafkaStreams(topology, pipeline.streamsProperties())) {
        streams.start();
        long cache = 0;
        for (int second = 0; !done.await(1, TimeUnit.SECONDS); second++) {
          if (second > 600 || !streams.state().isRunningOrRebalancing()) {
            throw new IllegalStateException(kind + " did not get through the records");
          }
          cache = Math.max(cache, cacheUsage(streams));
        }
        System.out.println(
            (total - warmUp) * 1e9 / (end - start) + " " + peakResidentBytes() + " " + cache);
      }
    }
  }

  private void tick() {
    if (++count == warmUp) {
      start = System.nanoTime();
    } else if (count == total) {
      end = System.nanoTime();
      done.countDown();
    }
  }

  private void addPeer(Topology topology, TopicNames topics, boolean stateful) {
    Sources.add(topology, "input", topics.inputs());
    topology.addProcessor("peer", () -> new Peer(stateful), "input");
    topology.addSink(
        "output", topics.censored(), new ByteArraySerializer(), new ByteArraySerializer(), "peer");
    if (stateful) {
      topology.addStateStore(ExpiringStore.builder(STORE), "peer");
    }
  }

  private final class Peer extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
    private final boolean stateful;
    private @Nullable KeyValueStore<byte[], byte[]> store;

    Peer(boolean stateful) {
      this.stateful = stateful;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
      super.init(context);
      store = stateful ? context.getStateStore(STORE) : null;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
      if (store != null) {
        // The user's name lies at a fixed place, so the peer parses nothing.
        byte[] user =
            Arrays.copyOfRange(
                record.value(), USER_FIELD.length(), USER_FIELD.length() + Traffic.NAME_LENGTH);
        byte[] seen = store.get(user);
        long messages = seen == null ? 0 : ByteBuffer.wrap(seen).getLong();
        store.put(
            user,
            ByteBuffer.allocate(2 * Long.BYTES)
                .putLong(messages + 1)
                .putLong(record.timestamp())
                .array());
      }
      context().forward(record);
      tick();
    }
  }

  /** Every store reports the one shared cache, to which the write buffers are charged. */
  private static long cacheUsage(KafkaStreams streams) {
    return streams.metrics().values().stream()
        .filter(metric -> metric.metricName().name().equals("block-cache-usage"))
        .mapToLong(metric -> ((Number) metric.metricValue()).longValue())
        .max()
        .orElse(0);
  }

  /** Returns 0 where the system does not tell. */
  private static long peakResidentBytes() throws IOException {
    Path status = Path.of("/proc/self/status");
    Matcher peak =
        Pattern.compile("VmHWM:\\s*(\\d+)")
            .matcher(Files.exists(status) ? Files.readString(status) : "");
    return peak.find() ? Long.parseLong(peak.group(1)) << 10 : 0;
  }
}
