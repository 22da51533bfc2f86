package dev.weir.topology.internal.users;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.rules.internal.text.Json;
import dev.weir.rules.internal.text.Values;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * One event of the sanctions topic: a moderator's decision about a user, or an automatic sanction.
 * Times are in milliseconds since the epoch.
 *
 * @param until {@link #FOREVER} if it has no end
 * @param after in an automatic sanction, the {@code from} of the moderator's decision that was
 *     known when it was made, or 0
 */
public record Sanction(String user, Kind kind, String reason, long from, long until, long after) {
  public static final long FOREVER = Long.MAX_VALUE;

  private static final int VERSION = 1;

  /** What holds for the user, mildest first. */
  public enum Kind {
    /** No limits on rate or repeats, and no automatic sanctions. */
    TRUST,
    /** Nothing: what went before is lifted. */
    UNMUTE,
    STRICT,
    SAFE_ONLY,
    MUTE
  }

  /** Reads an event, which starts at its record's {@code timestamp} unless it says otherwise. */
  static Sanction parse(String user, byte[] json, long timestamp) {
    EventFields fields = EventFields.parse(new String(json, UTF_8), VERSION);
    fields.allowOnly("user", "kind", "reason", "from", "until", "after");
    return new Sanction(
        user,
        Values.choice(fields.required("kind"), Kind.class),
        Objects.requireNonNullElse(fields.text("reason"), ""),
        fields.instant("from", timestamp),
        fields.instant("until", FOREVER),
        fields.instant("after", 0));
  }

  public byte[] toJson() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("version", VERSION);
    fields.put("user", user);
    fields.put("kind", Values.name(kind));
    fields.put("reason", reason);
    fields.put("from", Instant.ofEpochMilli(from).toString());
    if (until != FOREVER) {
      fields.put("until", Instant.ofEpochMilli(until).toString());
    }
    if (after != 0) {
      fields.put("after", Instant.ofEpochMilli(after).toString());
    }
    return Json.write(fields).getBytes(UTF_8);
  }
}
