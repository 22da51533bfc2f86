package dev.weir.schemas.internal.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.apache.avro.Schema;

/** Reads Avro as plain JSON: unions are not wrapped, and bytes are Base64. */
public final class AvroToJson {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  // A value may take no bytes and a name takes none, yet each takes memory here.
  private static final int MAX_VALUES = 250_000;
  private static final int MAX_NAME_CHARACTERS = 8 << 20;

  private final AvroInput in = new AvroInput();
  private final byte[] bytes;
  private int values;
  private long nameCharacters;

  private AvroToJson(byte[] bytes, int start) {
    this.bytes = bytes;
    in.reset(bytes, start);
  }

  /**
   * Reads the value that fills {@code bytes} from {@code start} on.
   *
   * @throws MalformedAvroException if it does not fit {@code schema}
   */
  public static JsonNode read(Schema schema, byte[] bytes, int start) {
    AvroToJson reader = new AvroToJson(bytes, start);
    JsonNode value = reader.value(schema, 1);
    reader.in.expectEnd();
    return value;
  }

  private JsonNode value(Schema schema, int depth) {
    in.enter(depth);
    if (!schema.isUnion() && ++values > MAX_VALUES) {
      throw new MalformedAvroException("it holds more than " + MAX_VALUES + " values");
    }
    return switch (schema.getType()) {
      case NULL -> NODES.nullNode();
      case BOOLEAN -> NODES.booleanNode(in.readBoolean());
      case INT -> NODES.numberNode((long) in.readInt());
      case LONG -> NODES.numberNode(in.readLong());
      case FLOAT -> NODES.numberNode(littleEndian(Float.BYTES).getFloat());
      case DOUBLE -> NODES.numberNode(littleEndian(Double.BYTES).getDouble());
      case STRING -> NODES.textNode(string());
      case BYTES -> binary(in.skipString());
      case FIXED -> binary(in.skip(schema.getFixedSize()));
      case ENUM -> {
        List<String> symbols = schema.getEnumSymbols();
        yield NODES.textNode(name(symbols.get(in.readIndex(symbols.size()))));
      }
      case UNION -> value(in.readBranch(schema), depth);
      case RECORD -> {
        ObjectNode record = NODES.objectNode();
        schema.getFields().forEach(f -> record.set(name(f.name()), value(f.schema(), depth + 1)));
        yield record;
      }
      case ARRAY -> {
        ArrayNode array = NODES.arrayNode();
        eachItem(() -> array.add(value(schema.getElementType(), depth + 1)));
        yield array;
      }
      case MAP -> {
        ObjectNode map = NODES.objectNode();
        eachItem(() -> map.set(string(), value(schema.getValueType(), depth + 1)));
        yield map;
      }
    };
  }

  private String name(String name) {
    nameCharacters += name.length();
    if (nameCharacters > MAX_NAME_CHARACTERS) {
      throw new MalformedAvroException("its field names and symbols add up to more than 8 MiB");
    }
    return name;
  }

  private void eachItem(Runnable readItem) {
    for (long count = in.readLong(); count != 0; count = in.readLong()) {
      long claimedSize = count < 0 ? in.readLong() : 0;
      int first = in.position();
      for (long left = Math.abs(count); left != 0; left--) {
        readItem.run();
      }
      if (count < 0) {
        in.expectBlockEnd(first, claimedSize);
      }
    }
  }

  private String string() {
    int start = in.skipString();
    return new String(bytes, start, in.position() - start, UTF_8);
  }

  private JsonNode binary(int start) {
    return NODES.binaryNode(bytes, start, in.position() - start);
  }

  private ByteBuffer littleEndian(int size) {
    return ByteBuffer.wrap(bytes, in.skip(size), size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
