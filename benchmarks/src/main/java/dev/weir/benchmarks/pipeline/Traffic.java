package dev.weir.benchmarks.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.rules.internal.text.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Made-up chat, the same on every run: 1,000 rooms, and ten words a message. */
record Traffic(int users, Function<Map<String, String>, byte[]> format) {
  static final int NAME_LENGTH = 8;
  static final int RUDE_ONE_IN = 10;

  private static final List<String> WORDS =
      List.of(
          ("the we you they it that was is have will not can about just really going think know good"
                  + " great match round team player game tonight later again win lost map server"
                  + " anyone ready watch stream coffee weekend music thanks please maybe never always"
                  + " yesterday morning question answer because before people little around")
              .split(" ", -1));

  // Shares no factor with a power of ten, so that users come in a scattered order, each in turn.
  private static final long STRIDE = 618_033;

  static Traffic json(int users) {
    return new Traffic(users, fields -> Json.write(fields).getBytes(UTF_8));
  }

  ProducerRecord<byte[], byte[]> message(String topic, int number, long timestamp) {
    long user = number * STRIDE % users;
    String room = "room" + user % 1_000;
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("user", "u" + String.valueOf(10_000_000 + user).substring(1));
    fields.put("scope", room);
    fields.put("text", text(new SplittableRandom(number)));
    return new ProducerRecord<>(topic, null, timestamp, room.getBytes(UTF_8), format.apply(fields));
  }

  private static String text(SplittableRandom random) {
    List<String> words = new ArrayList<>();
    random.ints(10, 0, WORDS.size()).forEach(word -> words.add(WORDS.get(word)));
    if (random.nextInt(RUDE_ONE_IN) == 0) {
      words.set(random.nextInt(words.size()), "shit");
    }
    return String.join(" ", words);
  }
}
