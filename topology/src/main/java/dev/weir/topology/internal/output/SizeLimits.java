package dev.weir.topology.internal.output;

import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/**
 * The largest record that each output accepts. Weir measures before it sends, since by the time a
 * broker refuses a record the choice is between losing it and stopping.
 */
public record SizeLimits(int censored, int flagged, int deadLetters) {
  /** What a broker and a producer both accept out of the box. */
  public static final int KAFKA_DEFAULT = 1 << 20;

  /** The most that Weir sends, whatever a topic allows: half of a producer's default buffer. */
  public static final int MOST = 16 << 20;

  public static final SizeLimits ASSUMED =
      new SizeLimits(KAFKA_DEFAULT, KAFKA_DEFAULT, KAFKA_DEFAULT);

  private static final int BATCH_OVERHEAD = 128;
  private static final int HEADER_OVERHEAD = 10;

  public int largest() {
    return Math.max(censored, Math.max(flagged, deadLetters));
  }

  /** Returns these limits as a producer with this configuration leaves them. */
  SizeLimits under(Map<String, Object> streamsConfig) {
    String key = ProducerConfig.MAX_REQUEST_SIZE_CONFIG;
    Object given =
        streamsConfig.getOrDefault(StreamsConfig.producerPrefix(key), streamsConfig.get(key));
    int most = given == null ? KAFKA_DEFAULT : Integer.parseInt(given.toString().strip());
    return new SizeLimits(
        Math.min(censored, most), Math.min(flagged, most), Math.min(deadLetters, most));
  }

  /** Returns how many more bytes a record could take, which is negative if it is too large. */
  static long room(
      int limit, byte @Nullable [] key, byte @Nullable [] value, Iterable<Header> headers) {
    // Compression adds a little to what it cannot shrink.
    long room = limit - limit / 512L - BATCH_OVERHEAD - length(key) - length(value);
    for (Header header : headers) {
      room -= HEADER_OVERHEAD + 3L * header.key().length() + length(header.value());
    }
    return room;
  }

  private static int length(byte @Nullable [] bytes) {
    return bytes == null ? 0 : bytes.length;
  }
}
