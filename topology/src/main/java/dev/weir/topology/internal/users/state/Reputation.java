package dev.weir.topology.internal.users.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.rules.internal.text.Values;
import dev.weir.topology.internal.users.Sanction;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One user's suspicion, who has reported them, and their automatic sanction. Mutable. */
public final class Reputation {
  // Whoever can push a reporter out of this many has no need to report twice.
  private static final int MAX_REPORTERS = 256;

  /**
   * An automatic sanction that is on the sanctions topic.
   *
   * @param user kept only meanwhile, since the tombstone needs it
   */
  public record Issued(String user, Sanction.Kind kind, long until) {}

  private double suspicion;
  private long time;
  private long halfLife = 1;
  private long decisionAt;
  private long forgottenAt;
  private long expiresAt;
  private final Set<Long> reporters = new LinkedHashSet<>();
  private @Nullable Issued issued;

  private Reputation() {}

  /** Starts clean, after the user was last forgotten, or 0 if never. */
  public static Reputation startingAfter(long forgottenAt) {
    Reputation clean = new Reputation();
    clean.forgottenAt = forgottenAt;
    return clean;
  }

  public double suspicionAt(long now) {
    return decayed(suspicion, Math.max(0, now - time));
  }

  /** Returns the time of the latest offence. */
  public long time() {
    return time;
  }

  /** Adds an offence. One that comes late adds what would be left of it by now. */
  public void add(double points, long at, Duration newHalfLife) {
    halfLife = newHalfLife.toMillis();
    suspicion = suspicionAt(at) + decayed(points, Math.max(0, time - at));
    time = Math.max(time, at);
  }

  private double decayed(double points, long age) {
    return points * Math.pow(0.5, (double) age / halfLife);
  }

  /** Notes a reporter, and returns whether it is their first report. */
  public boolean addReporter(long reporter) {
    boolean first = reporters.add(reporter);
    if (reporters.size() > MAX_REPORTERS) {
      reporters.remove(reporters.iterator().next());
    }
    return first;
  }

  public int reporterCount() {
    return reporters.size();
  }

  /** Returns the time of the last moderator's decision that this takes into account, or 0. */
  public long decisionAt() {
    return decisionAt;
  }

  /** A new decision of a moderator wipes the slate. Those who have reported still cannot again. */
  public void follow(@Nullable Sanction decision) {
    if (decision != null && decision.from() != decisionAt) {
      decisionAt = decision.from();
      suspicion = 0;
      // Void from now on, and still to be taken off the topic.
      issued = issued == null ? null : new Issued(issued.user(), issued.kind(), 0);
    }
  }

  /** Returns whether this dates from before the user was forgotten at {@code at}; 0 is never. */
  public boolean predates(long at) {
    return at != 0 && at != forgottenAt;
  }

  public @Nullable Issued issued() {
    return issued;
  }

  public void setIssued(@Nullable Issued issued) {
    this.issued = issued;
  }

  public long expiresAt() {
    return expiresAt;
  }

  public void setExpiresAt(long expiresAt) {
    this.expiresAt = expiresAt;
  }

  /** Returns the value to store. It falls due when its sanction ends, or else when it expires. */
  public byte[] toBytes() {
    byte[] kind = issued == null ? new byte[0] : Values.name(issued.kind()).getBytes(UTF_8);
    byte[] user = issued == null ? new byte[0] : issued.user().getBytes(UTF_8);
    int size = (6 + reporters.size()) * Long.BYTES + Short.BYTES + 1 + kind.length + user.length;
    ByteBuffer value = StoredValue.create(issued == null ? expiresAt : issued.until(), size);
    value.putDouble(suspicion).putLong(time).putLong(halfLife);
    value.putLong(decisionAt).putLong(forgottenAt).putLong(expiresAt);
    value.putShort((short) reporters.size());
    reporters.forEach(value::putLong);
    value.put((byte) kind.length).put(kind).put(user);
    return StoredValue.finish(value);
  }

  public static Reputation read(byte[] value) {
    ByteBuffer body = StoredValue.body(value);
    Reputation read = new Reputation();
    read.suspicion = body.getDouble();
    read.time = body.getLong();
    read.halfLife = body.getLong();
    read.decisionAt = body.getLong();
    read.forgottenAt = body.getLong();
    read.expiresAt = body.getLong();
    for (int left = body.getShort(); left > 0; left--) {
      read.reporters.add(body.getLong());
    }
    String kind = text(body, body.get());
    if (!kind.isEmpty()) {
      read.issued =
          new Issued(
              text(body, body.remaining()),
              Values.choice(kind, Sanction.Kind.class),
              StoredValue.dueAt(value));
    }
    return read;
  }

  private static String text(ByteBuffer body, int length) {
    byte[] bytes = new byte[length];
    body.get(bytes);
    return new String(bytes, UTF_8);
  }
}
