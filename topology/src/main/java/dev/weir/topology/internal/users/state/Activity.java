package dev.weir.topology.internal.users.state;

import dev.weir.rules.internal.policy.UserFields;
import dev.weir.topology.internal.users.text.Likeness;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A user's recent delivered messages in one scope, as a view of the stored bytes: the time of the
 * last, the rate limit's debt, and then a time and a print for each of the last few, newest first.
 *
 * <p>Times are compared by their distance, in either direction, and the last one seen is the one
 * kept. So a stray timestamp lets one burst through at worst, and is forgotten with the next
 * message.
 */
public final class Activity {
  /** That of a user who has not been seen. */
  public static final Activity NONE =
      read(StoredValue.finish(StoredValue.create(0, 2 * Long.BYTES).putLong(-1).putLong(0)));

  private static final int MAX_PRINTS = 2 * (UserFields.MAX_REPEATS + 1);
  private static final int ENTRY = Long.BYTES + Likeness.BYTES;

  private final byte[] bytes;
  private final ByteBuffer stored;
  private final long last;
  private final long debt;
  private final int firstPrint;

  private Activity(byte[] value) {
    bytes = value;
    stored = StoredValue.body(value);
    last = stored.getLong();
    debt = stored.getLong();
    firstPrint = stored.position();
  }

  public static Activity read(byte[] value) {
    return new Activity(value);
  }

  /** Returns how far {@code time} is from the last message. */
  public long gapTo(long time) {
    return last < 0 ? Long.MAX_VALUE : Math.abs(time - last);
  }

  /** Returns the milliseconds of refilling that the user still owes at {@code time}. */
  public long debtAt(long time) {
    return Math.max(0, debt - gapTo(time));
  }

  /** Returns how long until a message with this print would be within the allowed repeats. */
  public long waitToRepeat(byte[] print, long time, long window, int allowed) {
    int copies = 0;
    for (int at = firstPrint; at < stored.limit(); at += ENTRY) {
      long age = Math.abs(time - stored.getLong(at));
      if (age < window && Likeness.alike(print, bytes, at + Long.BYTES) && ++copies > allowed) {
        return window - age;
      }
    }
    return 0;
  }

  /** Returns the value to store after one more message, without the prints that are too old. */
  public byte[] after(long time, long newDebt, byte @Nullable [] print, long window, long dueAt) {
    int most = Math.min(stored.limit() - firstPrint + ENTRY, MAX_PRINTS * ENTRY);
    ByteBuffer value =
        StoredValue.create(dueAt, 2 * Long.BYTES + most).putLong(time).putLong(newDebt);
    if (print != null) {
      value.putLong(time).put(print);
    }
    for (int at = firstPrint; at < stored.limit() && value.hasRemaining(); at += ENTRY) {
      if (Math.abs(time - stored.getLong(at)) < window) {
        value.put(bytes, at, ENTRY);
      }
    }
    return StoredValue.finish(value);
  }
}
