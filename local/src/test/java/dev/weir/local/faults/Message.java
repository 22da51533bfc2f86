package dev.weir.local.faults;

import static dev.weir.local.SharedCluster.bytes;

import dev.weir.local.faults.Due.Fate;
import java.nio.ByteBuffer;
import java.util.function.Function;

/** A value to send, its fate, and the value that is to come out, which is null if it is blocked. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Message(byte[] value, Fate fate, byte[] due) {
  /** The word that a rule of every {@link Site} blocks. */
  static final String FORBIDDEN = "narwhal";

  static Message passed(byte[] value) {
    return new Message(value, Fate.PASSED, value);
  }

  /** Puts a word that has to be masked into a value. */
  static Message masked(String word, Function<String, byte[]> around) {
    return new Message(around.apply(word), Fate.MASKED, around.apply("*".repeat(word.length())));
  }

  static Message blocked(byte[] value) {
    return new Message(value, Fate.BLOCKED, null);
  }

  static Message dead(byte[] value) {
    return new Message(value, Fate.DEAD, value);
  }

  /** Returns the steady flow's message of this number: every fate, in JSON and in Avro. */
  static Message ordinary(int n, int schema, boolean slowMode) {
    return switch (n % 20) {
      case 0 -> masked("shit", word -> json(word + " number " + n));
      case 1 -> masked("sh1t", word -> avro(schema, word + " number " + n));
      case 2 -> blocked(json(FORBIDDEN + " number " + n));
      case 3 -> dead(bytes("{\"text\": \"shit, cut off at number " + n));
      case 4, 5, 6 -> passed(avro(schema, "number " + n));
      // Slow mode lets each user speak once. So these two come out right only if the stores
      // forget all that was not committed, and keep all that was.
      case 7 -> passed(saidBy("user-" + n, "first"));
      case 8 ->
          slowMode && n >= 100 ? blocked(saidBy(earlierUser(n), "again")) : passed(json("spare"));
      default -> passed(json("number " + n));
    };
  }

  /** Returns the key of the steady flow's message. Users stay in one partition. */
  static String key(int n) {
    return n % 20 == 7 || n % 20 == 8 ? "slow-" + n / 20 % 5 : "room-" + n % 23;
  }

  /** One with the same key, from half-way back to the start. */
  private static String earlierUser(int n) {
    return "user-" + (n - 1 - 100 * (1 + n / 200));
  }

  /** Returns JSON with this text, which is not escaped. */
  static byte[] json(String text) {
    return bytes("{\"text\":\"" + text + "\"}");
  }

  static byte[] saidBy(String user, String text) {
    return bytes("{\"user\":\"%s\",\"scope\":\"slow\",\"text\":\"%s\"}".formatted(user, text));
  }

  /** Returns a framed record of one string, of under 64 bytes. */
  static byte[] avro(int schema, String text) {
    byte[] utf8 = bytes(text);
    return ByteBuffer.allocate(6 + utf8.length)
        .put((byte) 0)
        .putInt(schema)
        .put((byte) (2 * utf8.length))
        .put(utf8)
        .array();
  }
}
