package dev.weir.benchmarks.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.Json;
import dev.weir.topology.internal.cluster.KafkaClients;
import dev.weir.topology.internal.cluster.Topics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Made-up chat, the same on every run: 1,000 rooms, a message a millisecond, ten words each. */
record Traffic(int messages, int users, int rudePercent) {
  static final int NAME_LENGTH = 8;

  private static final List<String> WORDS =
      List.of(
          ("the we you they it that was is have will not can about just really going think know good"
                  + " great match round team player game tonight later again win lost map server"
                  + " anyone ready watch stream coffee weekend music thanks please maybe never always"
                  + " yesterday morning question answer because before people little around")
              .split(" ", -1));

  // Shares no factor with a power of ten, so that users come in a scattered order, each in turn.
  private static final long STRIDE = 618_033;

  /** Writes every message to the topic, each encoded from its fields by {@code format}. */
  void fill(Settings settings, String topic, Function<Map<String, String>, byte[]> format) {
    Topics.ensure(settings, topic);
    SplittableRandom random = new SplittableRandom(1);
    long first = System.currentTimeMillis() - messages;
    try (var producer =
        KafkaClients.producer(settings.with(Map.of("kafka.batch.size", "131072")))) {
      for (int i = 0; i < messages; i++) {
        long user = i * STRIDE % users;
        String room = "room" + user % 1_000;
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("user", "u" + String.valueOf(10_000_000 + user).substring(1));
        fields.put("scope", room);
        fields.put("text", text(random));
        // A record that failed would leave every contender waiting, and so be noticed.
        var unused =
            producer.send(
                new ProducerRecord<>(
                    topic, null, first + i, room.getBytes(UTF_8), format.apply(fields)));
      }
    }
  }

  private String text(SplittableRandom random) {
    List<String> words = new ArrayList<>();
    random.ints(10, 0, WORDS.size()).forEach(word -> words.add(WORDS.get(word)));
    if (random.nextInt(100) < rudePercent) {
      words.set(random.nextInt(words.size()), "shit");
    }
    return String.join(" ", words);
  }

  static byte[] json(Map<String, String> fields) {
    return Json.write(fields).getBytes(UTF_8);
  }
}
