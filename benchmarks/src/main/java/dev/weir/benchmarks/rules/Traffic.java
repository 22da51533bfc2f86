package dev.weir.benchmarks.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.topology.internal.cluster.KafkaClients;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A steady stream of chat over sixteen rooms, until it is closed. */
final class Traffic implements AutoCloseable {
  static final int PER_SECOND = 2000;

  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
  private final KafkaProducer<byte[], byte[]> producer;
  private final String topic;
  private final Supplier<String> lastWord;
  private int sent;

  /** Each message ends in the word that {@code lastWord} gives at that moment. */
  @SuppressWarnings("FutureReturnValueIgnored") // The reports fail if the messages stop.
  Traffic(Rig rig, Supplier<String> lastWord) {
    this.producer = KafkaClients.producer(rig.settings);
    this.topic = rig.topics.inputs().get(0);
    this.lastWord = lastWord;
    clock.scheduleAtFixedRate(this::sendSome, 0, 2, TimeUnit.MILLISECONDS);
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void sendSome() {
    for (int i = 0; i < PER_SECOND / 500; i++) {
      String room = "room-" + sent++ % 16;
      String message =
          "{\"scope\":\""
              + room
              + "\",\"text\":\"is anyone up for a game tonight? "
              + lastWord.get()
              + "\"}";
      producer.send(new ProducerRecord<>(topic, room.getBytes(UTF_8), message.getBytes(UTF_8)));
    }
  }

  @Override
  public void close() {
    clock.shutdown();
    producer.close();
  }
}
