package dev.weir.topology.internal.users;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.topology.internal.users.state.Fingerprint;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The content of the sanctions topic. One thread writes, and any may read.
 *
 * <p>Moderators and the pipeline write under different keys, so neither can overwrite the other, in
 * whatever order their records land. Which of the two holds is settled here, on reading.
 */
public final class Sanctions {
  private static final Logger LOG = LoggerFactory.getLogger(Sanctions.class);
  private static final String MODERATOR = "moderator/";
  private static final String AUTOMATIC = "auto/";
  private static final String FORGET = "forget/";

  /**
   * An order to erase a user's state. It names only the fingerprint, since it stays for a while.
   */
  record Erasure(Fingerprint user, long at, long sequence) {}

  private final Map<String, Sanction> decisions = new ConcurrentHashMap<>();
  private final Map<String, Sanction> automatic = new ConcurrentHashMap<>();
  private final Map<Fingerprint, Erasure> erasures = new ConcurrentHashMap<>();
  private final ConcurrentSkipListMap<Long, Erasure> erasuresInOrder =
      new ConcurrentSkipListMap<>();
  private long sequence;

  public static byte[] moderatorKey(String user) {
    return (MODERATOR + user).getBytes(UTF_8);
  }

  public static byte[] automaticKey(String user) {
    return (AUTOMATIC + user).getBytes(UTF_8);
  }

  public static byte[] forgetKey(Fingerprint user) {
    return (FORGET + user).getBytes(UTF_8);
  }

  /** Returns the value for {@link #forgetKey}. The record's timestamp says when. */
  public static byte[] forgetValue() {
    return "{\"version\":1}".getBytes(UTF_8);
  }

  /** Takes a record of the topic. A bad one is logged, counts as a tombstone, and gives false. */
  public boolean accept(byte @Nullable [] keyBytes, byte @Nullable [] value, long timestamp) {
    String key = keyBytes == null ? "" : new String(keyBytes, UTF_8);
    String name = key.substring(key.indexOf('/') + 1);
    try {
      if (key.startsWith(MODERATOR) || key.startsWith(AUTOMATIC)) {
        enter(
            key.startsWith(MODERATOR) ? decisions : automatic, UserIds.of(name), value, timestamp);
      } else if (key.startsWith(FORGET) && name.matches("[0-9a-f]{32}")) {
        enterErasure(Fingerprint.read(HexFormat.of().parseHex(name)), value != null, timestamp);
      } else if (value != null) {
        throw new BadInputException("its key must be " + MODERATOR + "USER");
      }
      return true;
    } catch (BadInputException e) {
      LOG.warn("Skipped the sanction {}: {}", Printable.quote(key), e.getMessage());
      return false;
    }
  }

  private static void enter(
      Map<String, Sanction> table, String user, byte @Nullable [] value, long timestamp) {
    Sanction sanction = null;
    try {
      sanction = value == null ? null : Sanction.parse(user, value, timestamp);
    } finally {
      // In one step, so that a reader never finds a gap between two sanctions.
      if (sanction == null) {
        table.remove(user);
      } else {
        table.put(user, sanction);
      }
    }
  }

  private void enterErasure(Fingerprint user, boolean present, long at) {
    Erasure erasure = new Erasure(user, at, ++sequence);
    Erasure old = present ? erasures.put(user, erasure) : erasures.remove(user);
    if (old != null) {
      erasuresInOrder.remove(old.sequence());
    }
    if (present) {
      erasuresInOrder.put(erasure.sequence(), erasure);
    }
  }

  /** Returns what holds for a user's message of this time, if anything. */
  public @Nullable Sanction inForce(String user, long time) {
    Sanction decision = decisions.get(user);
    if (decision != null && overrules(decision, time)) {
      return decision;
    }
    Sanction sanction = automatic.get(user);
    boolean stands =
        sanction != null
            && sanction.from() <= time
            && time < sanction.until()
            && (decision == null || decision.from() == sanction.after());
    return stands ? sanction : null;
  }

  /** Returns whether a moderator's decision leaves no room for an automatic one at this time. */
  static boolean overrules(Sanction decision, long time) {
    return decision.kind() != Sanction.Kind.UNMUTE && time < decision.until();
  }

  /** Returns the last decision of a moderator, whether or not it has ended. */
  public @Nullable Sanction decision(String user) {
    return decisions.get(user);
  }

  /** Returns the users who have an event, in order. */
  public Set<String> users() {
    Set<String> users = new TreeSet<>(decisions.keySet());
    users.addAll(automatic.keySet());
    return users;
  }

  /** Returns when a user was last forgotten, or 0. */
  public long forgottenAt(Fingerprint user) {
    Erasure erasure = erasures.get(user);
    return erasure == null ? 0 : erasure.at();
  }

  /** Returns the erasures that were read after the one with this sequence number, in order. */
  Collection<Erasure> erasuresAfter(long sequenceNumber) {
    return erasuresInOrder.tailMap(sequenceNumber, false).values();
  }
}
