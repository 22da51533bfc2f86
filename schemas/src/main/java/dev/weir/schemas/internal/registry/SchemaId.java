package dev.weir.schemas.internal.registry;

import java.nio.ByteBuffer;
import java.util.UUID;

/** How a record names its writer's schema, in either of Confluent's framings. */
public sealed interface SchemaId {
  /** The header that, when present, names the schema of a bare value. */
  String HEADER = "__value_schema_id";

  /** The byte 0, then a 4-byte id. */
  record Numeric(int id) implements SchemaId {
    static final int SIZE = 1 + Integer.BYTES;

    /** Returns the bytes that go before a value. */
    public byte[] prefix() {
      return ByteBuffer.allocate(SIZE).put((byte) 0).putInt(id).array();
    }

    @Override
    public String toString() {
      return "schema id " + id;
    }
  }

  /** The byte 1, then a 16-byte GUID. */
  record Guid(UUID guid) implements SchemaId {
    static final int SIZE = 1 + 2 * Long.BYTES;

    @Override
    public String toString() {
      return "schema GUID " + guid;
    }
  }
}
