package dev.weir.topology.internal.users.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The first half of a name's SHA-256. It stands for a user in stores, and has a fixed size. */
public record Fingerprint(long high, long low) {
  static final int BYTES = 2 * Long.BYTES;

  private static final ThreadLocal<MessageDigest> SHA_256 =
      ThreadLocal.withInitial(Fingerprint::sha256);

  public static Fingerprint of(String name) {
    return read(SHA_256.get().digest(name.getBytes(UTF_8)));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  /** Reads the fingerprint with which {@code bytes} start. */
  public static Fingerprint read(byte[] bytes) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    return new Fingerprint(buffer.getLong(), buffer.getLong());
  }

  public byte[] bytes() {
    return ByteBuffer.allocate(BYTES).putLong(high).putLong(low).array();
  }

  /** Returns the key for this user in one scope. A user's keys lie together. */
  public byte[] in(@Nullable String scope) {
    long hash = 0;
    for (int i = 0; scope != null && i < scope.length(); i++) {
      hash = (hash + scope.charAt(i) + 1) * 0x9e3779b97f4a7c15L;
    }
    return ByteBuffer.allocate(BYTES + Long.BYTES).putLong(high).putLong(low).putLong(hash).array();
  }

  @Override
  public String toString() {
    return HexFormat.of().formatHex(bytes());
  }
}
