package dev.weir.topology.internal.users.state;

import dev.weir.topology.internal.PipelineException;
import java.nio.ByteBuffer;

/**
 * How every stored value starts: the format's version in one byte, then the wall-clock time at
 * which the sweep is to act on it. Expiry goes by the wall clock so that no record's timestamp can
 * hasten it or put it off.
 */
final class StoredValue {
  private static final byte VERSION = 1;
  private static final int HEAD = 1 + Long.BYTES;

  private StoredValue() {}

  static ByteBuffer create(long dueAt, int bodySize) {
    return ByteBuffer.allocate(HEAD + bodySize).put(VERSION).putLong(dueAt);
  }

  /** Returns what has been written since {@link #create}. */
  static byte[] finish(ByteBuffer value) {
    byte[] bytes = new byte[value.position()];
    value.get(0, bytes);
    return bytes;
  }

  static long dueAt(byte[] value) {
    return body(value).getLong(1);
  }

  static ByteBuffer body(byte[] value) {
    if (value[0] != VERSION) {
      throw new PipelineException(
          "the users' state is in format %d, and this release reads format %d; upgrade Weir"
              .formatted(value[0], VERSION),
          null);
    }
    return ByteBuffer.wrap(value).position(HEAD);
  }
}
