package dev.weir.schemas.internal.registry;

import dev.weir.schemas.internal.avro.MalformedAvroException;
import java.nio.ByteBuffer;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A value's Confluent framing: which schema wrote it, and where its body starts. */
public record Frame(SchemaId schemaId, int bodyStart) {

  /** Returns whether a value claims to be framed. JSON never starts with a zero byte. */
  public static boolean isClaimed(byte[] value, byte @Nullable [] header) {
    return header != null || (value.length > 0 && value[0] == 0);
  }

  /**
   * Reads the framing. As in Confluent's readers, the header {@link SchemaId#HEADER} comes first.
   *
   * @throws MalformedAvroException if there is none
   */
  public static Frame of(byte[] value, byte @Nullable [] header) {
    if (header == null) {
      if (value.length < SchemaId.Numeric.SIZE || value[0] != 0) {
        throw new MalformedAvroException("it does not start with a zero byte and a schema id");
      }
      return new Frame(numeric(value), SchemaId.Numeric.SIZE);
    }
    if (header.length == SchemaId.Guid.SIZE && header[0] == 1) {
      ByteBuffer guid = ByteBuffer.wrap(header);
      return new Frame(new SchemaId.Guid(new UUID(guid.getLong(1), guid.getLong(9))), 0);
    }
    if (header.length == SchemaId.Numeric.SIZE && header[0] == 0) {
      return new Frame(numeric(header), 0);
    }
    throw new MalformedAvroException("the header " + SchemaId.HEADER + " holds no schema id");
  }

  private static SchemaId numeric(byte[] bytes) {
    return new SchemaId.Numeric(ByteBuffer.wrap(bytes).getInt(1));
  }
}
