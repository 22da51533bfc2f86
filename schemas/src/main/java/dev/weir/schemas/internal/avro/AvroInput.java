package dev.weir.schemas.internal.avro;

import java.util.List;
import org.apache.avro.Schema;

/**
 * A cursor over Avro's binary encoding that believes no length or count until it has seen the
 * bytes, so time and memory stay in proportion to the input. Avro's own decoder allocates what the
 * data claims, takes its limits from JVM-wide properties, and does not tell positions.
 *
 * <p>Every method throws {@link MalformedAvroException}. Reusable, and not thread-safe.
 */
public final class AvroInput {
  /** How deep values may nest. */
  private static final int MAX_DEPTH = 128;

  // Nulls and empty records take no bytes, so the input's length alone does not bound the work.
  private static final int FREE_VALUES = 10_000;
  private static final int VALUES_PER_BYTE = 4;
  private static final int MAX_INT_BYTES = 5;

  private byte[] bytes = {};
  private int position;
  private long valuesLeft;

  /** Starts reading {@code bytes} at {@code start}. */
  public void reset(byte[] bytes, int start) {
    this.bytes = bytes;
    position = start;
    valuesLeft = FREE_VALUES + (long) VALUES_PER_BYTE * bytes.length;
  }

  public int position() {
    return position;
  }

  /** Accounts for one more value, at this depth. */
  public void enter(int depth) {
    if (depth > MAX_DEPTH) {
      throw new MalformedAvroException("values nest deeper than " + MAX_DEPTH);
    }
    if (--valuesLeft < 0) {
      throw new MalformedAvroException("it claims far more values than it has bytes");
    }
  }

  /** Reads a boolean. Readers differ on what a byte other than 0 and 1 means. */
  public boolean readBoolean() {
    byte value = bytes[skip(1)];
    if (value != 0 && value != 1) {
      throw new MalformedAvroException("the boolean at byte " + (position - 1) + " is not 0 or 1");
    }
    return value == 1;
  }

  /** Reads an int. Other readers would cut a longer number short, or fail on it. */
  public int readInt() {
    int start = position;
    long value = readLong();
    if (value != (int) value || position - start > MAX_INT_BYTES) {
      throw new MalformedAvroException("the number at byte " + start + " is too long for an int");
    }
    return (int) value;
  }

  public long readLong() {
    long zigzag = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = bytes[skip(1)];
      zigzag |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
    throw new MalformedAvroException("a number runs past ten bytes at byte " + position);
  }

  /** Reads which of {@code count} union branches or enum symbols follows. */
  public int readIndex(int count) {
    int index = readInt();
    if (index < 0 || index >= count) {
      throw new MalformedAvroException("no such union branch or enum symbol at byte " + position);
    }
    return index;
  }

  /** Reads a union's tag and returns the schema of its value. */
  public Schema readBranch(Schema union) {
    List<Schema> branches = union.getTypes();
    return branches.get(readIndex(branches.size()));
  }

  /** Passes over a string or bytes, and returns where its content starts. */
  public int skipString() {
    return skip(readLong());
  }

  /** Passes over {@code length} bytes, and returns where they start. */
  public int skip(long length) {
    if (length < 0 || length > bytes.length - position) {
      throw new MalformedAvroException(
          "it claims %d bytes at byte %d, of %d".formatted(length, position, bytes.length));
    }
    int start = position;
    position += (int) length;
    return start;
  }

  /** A reader that skips a block by a false size would find fields where Weir did not look. */
  public void expectBlockEnd(int start, long claimedSize) {
    if (claimedSize != position - start) {
      throw new MalformedAvroException("the block at byte " + start + " is not of its size");
    }
  }

  /** Checks that the whole input has been read. */
  public void expectEnd() {
    if (position != bytes.length) {
      throw new MalformedAvroException((bytes.length - position) + " bytes follow the value");
    }
  }
}
