package dev.weir.topology.internal.users;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.filter.Match;
import dev.weir.filter.Verdict;
import dev.weir.rules.internal.event.ScopePath;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Json;
import dev.weir.topology.internal.users.state.Fingerprint;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Something that adds to a user's suspicion, on its way to the task that holds all of that user.
 *
 * @param scope whose policy says what follows from it
 * @param reporter part of the reporter's fingerprint, if this is a report
 */
record Offence(String user, String scope, double points, long time, @Nullable Long reporter) {
  private static final int VERSION = 1;
  private static final double DISGUISE_FACTOR = 1.5;

  /** What a message that is blocked as a flood or a repeat adds. */
  static final double FLOODING = 0.25;

  Offence {
    // No rule has a longer scope, so the rest could not matter.
    scope = scope.substring(0, Math.min(scope.length(), 2 * ScopePath.MAX_LENGTH));
  }

  /** Returns what a message adds: its worst match alone, so that one outburst mutes nobody. */
  static double points(List<Verdict> verdicts) {
    double worst = 0;
    for (Verdict verdict : verdicts) {
      for (Match match : verdict.matches()) {
        double points =
            switch (match.severity()) {
              case MILD -> 1;
              case MODERATE -> 2;
              case SEVERE -> 5;
            };
        worst = Math.max(worst, match.disguises().isEmpty() ? points : points * DISGUISE_FACTOR);
      }
    }
    return worst;
  }

  /** Returns the record for the offences topic. */
  Record<byte[], byte[]> toRecord(Fingerprint key, long now) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("version", VERSION);
    fields.put("user", user);
    fields.put("scope", scope);
    fields.put("points", points);
    fields.put("time", time);
    if (reporter != null) {
      fields.put("reporter", reporter);
    }
    return new Record<>(key.bytes(), Json.write(fields).getBytes(UTF_8), now);
  }

  static Offence parse(byte[] json) {
    EventFields fields = EventFields.parse(new String(json, UTF_8), VERSION);
    if (fields.values().get("points") instanceof Number points
        && Double.isFinite(points.doubleValue())
        && fields.values().get("time") instanceof Number time) {
      return new Offence(
          UserIds.of(fields.required("user")),
          Objects.requireNonNullElse(fields.text("scope"), ""),
          points.doubleValue(),
          time.longValue(),
          fields.values().get("reporter") instanceof Number reporter ? reporter.longValue() : null);
    }
    throw new BadInputException("it lacks its points or its time");
  }
}
