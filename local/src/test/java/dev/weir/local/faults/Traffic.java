package dev.weir.local.faults;

import static dev.weir.local.SharedCluster.bytes;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.weir.local.SharedCluster;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Sends numbered messages at 200 a second, and keeps what is due for each. Thread-safe. */
final class Traffic implements AutoCloseable {
  static final String INPUT = "user-messages";
  static final String NUMBER = "number";

  private static final int MOST = 200_000;

  private final KafkaProducer<byte[], byte[]> producer;
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final List<Due> sent = new ArrayList<>();
  private final Map<List<Long>, CompletableFuture<Integer>> numbers = new ConcurrentHashMap<>();
  private final boolean slowMode;
  private ScheduledFuture<?> flow;
  private int ordinary;
  private volatile int schema;
  private volatile Exception failure;

  Traffic(String servers, boolean slowMode) {
    this.slowMode = slowMode;
    producer =
        new KafkaProducer<>(
            Map.of(
                "bootstrap.servers",
                servers,
                "max.request.size",
                2 << 20,
                "delivery.timeout.ms",
                600_000,
                "max.block.ms",
                600_000),
            new ByteArraySerializer(),
            new ByteArraySerializer());
  }

  /** Starts the flow, if it has not started, and writes its Avro with this schema from now on. */
  void flow(int schemaId) {
    schema = schemaId;
    if (flow == null) {
      flow = clock.scheduleWithFixedDelay(this::sendSome, 0, 50, MILLISECONDS);
    }
  }

  private synchronized void sendSome() {
    for (int i = 0; i < 10 && ordinary < MOST; i++, ordinary++) {
      send(Message.key(ordinary), Message.ordinary(ordinary, schema, slowMode));
    }
  }

  /** Puts a message into the flow, and returns its number. */
  synchronized int send(String key, Message message, Header... headers) {
    int number = sent.size();
    ByteBuffer due = message.due() == null ? null : ByteBuffer.wrap(message.due());
    sent.add(new Due(number, key, message.fate(), due));
    var record = new ProducerRecord<>(INPUT, null, bytes(key), message.value(), List.of(headers));
    record.headers().add(NUMBER, bytes("%07d".formatted(number)));
    var unused =
        producer.send(
            record,
            (where, refusal) -> {
              if (refusal == null) {
                at(where.partition(), where.offset()).complete(number);
              } else {
                failure = refusal;
              }
            });
    return number;
  }

  /** Writes a record that is no part of the flow, and waits for the acknowledgement. */
  RecordMetadata publish(String topic, String key, byte[] value) {
    return SharedCluster.get(producer.send(new ProducerRecord<>(topic, bytes(key), value)));
  }

  /** Returns the number of the input at this place. Weir may see it before its sender hears. */
  int numberAt(int partition, long offset) {
    return SharedCluster.get(at(partition, offset));
  }

  private CompletableFuture<Integer> at(long partition, long offset) {
    return numbers.computeIfAbsent(List.of(partition, offset), place -> new CompletableFuture<>());
  }

  synchronized List<Due> sent() {
    if (failure != null) {
      throw new AssertionError("the test could not send a message", failure);
    }
    return List.copyOf(sent);
  }

  /** Ends the flow. */
  void dry() throws InterruptedException {
    clock.shutdown();
    clock.awaitTermination(SharedCluster.PATIENCE.toMillis(), MILLISECONDS);
  }

  @Override
  public void close() {
    clock.shutdown();
    producer.close(SharedCluster.PATIENCE);
  }
}
