package dev.weir.topology.internal.users;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.filter.Match;
import dev.weir.filter.Verdict;
import dev.weir.rules.internal.event.ScopePath;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.topology.internal.users.state.Fingerprint;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Something that adds to a user's suspicion, on its way to the task that holds all of that user.
 *
 * @param scope whose policy says what follows from it
 * @param reporter part of the reporter's fingerprint, if this is a report
 */
record Offence(String user, String scope, double points, long time, long reporter) {
  static final long NO_REPORTER = 0;

  private static final byte VERSION = 1;
  private static final int HEAD = 1 + 3 * Long.BYTES + Short.BYTES;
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

  /** Returns the record for the offences topic, which only Weir reads. */
  Record<byte[], byte[]> toRecord(Fingerprint key, long now) {
    byte[] name = user.getBytes(UTF_8);
    byte[] path = scope.getBytes(UTF_8);
    ByteBuffer value = ByteBuffer.allocate(HEAD + name.length + path.length);
    value.put(VERSION).putDouble(points).putLong(time).putLong(reporter);
    value.putShort((short) name.length).put(name).put(path);
    return new Record<>(key.bytes(), value.array(), now);
  }

  static Offence parse(byte[] bytes) {
    ByteBuffer value = ByteBuffer.wrap(bytes);
    if (bytes.length > HEAD && value.get() == VERSION) {
      double points = value.getDouble();
      long time = value.getLong();
      long reporter = value.getLong();
      int nameEnd = HEAD + value.getShort();
      if (Double.isFinite(points) && nameEnd > HEAD && nameEnd <= bytes.length) {
        return new Offence(
            UserIds.of(new String(bytes, HEAD, nameEnd - HEAD, UTF_8)),
            new String(bytes, nameEnd, bytes.length - nameEnd, UTF_8),
            points,
            time,
            reporter);
      }
    }
    throw new BadInputException("it is not an offence in format " + VERSION);
  }

  boolean isReport() {
    return reporter != NO_REPORTER;
  }
}
