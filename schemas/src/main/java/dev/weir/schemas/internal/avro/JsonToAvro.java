package dev.weir.schemas.internal.avro;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/** Writes plain JSON as Avro, for the types that Weir's own schemas use. */
public final class JsonToAvro {
  private JsonToAvro() {}

  /**
   * Returns {@code prefix} followed by {@code value}. An absent field counts as null.
   *
   * @throws MalformedAvroException if the value does not fit, or has a field that would be lost
   */
  public static byte[] write(Schema schema, JsonNode value, byte[] prefix) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
    bytes.writeBytes(prefix);
    try {
      Encoder out = EncoderFactory.get().directBinaryEncoder(bytes, null);
      write(schema, value, schema.getName(), out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(Schema schema, JsonNode value, String name, Encoder out)
      throws IOException {
    if (!fits(schema, value)) {
      throw new MalformedAvroException("\"" + name + "\" must be of the Avro type " + schema);
    }
    switch (schema.getType()) {
      case BOOLEAN -> out.writeBoolean(value.booleanValue());
      case INT, LONG -> out.writeLong(value.longValue());
      case DOUBLE -> out.writeDouble(value.doubleValue());
      case STRING -> out.writeString(value.textValue());
      case UNION -> {
        int branch = branch(schema, value);
        out.writeIndex(branch);
        write(schema.getTypes().get(branch), value, name, out);
      }
      case RECORD -> writeRecord(schema, value, out);
      case ARRAY -> {
        out.setItemCount(value.size());
        for (JsonNode item : value) {
          write(schema.getElementType(), item, name, out);
        }
        out.writeArrayEnd();
      }
      case MAP -> {
        out.setItemCount(value.size());
        for (Map.Entry<String, JsonNode> entry : value.properties()) {
          out.writeString(entry.getKey());
          write(schema.getValueType(), entry.getValue(), name, out);
        }
        out.writeMapEnd();
      }
      default -> out.writeNull();
    }
  }

  private static void writeRecord(Schema schema, JsonNode value, Encoder out) throws IOException {
    for (Map.Entry<String, JsonNode> entry : value.properties()) {
      if (schema.getField(entry.getKey()) == null) {
        throw new MalformedAvroException(
            "the schema %s has no field \"%s\"".formatted(schema.getName(), entry.getKey()));
      }
    }
    for (Schema.Field field : schema.getFields()) {
      write(field.schema(), value.path(field.name()), field.name(), out);
    }
  }

  private static int branch(Schema union, JsonNode value) {
    List<Schema> branches = union.getTypes();
    for (int i = 0; i < branches.size(); i++) {
      if (fits(branches.get(i), value)) {
        return i;
      }
    }
    return -1;
  }

  private static boolean fits(Schema schema, JsonNode value) {
    return switch (schema.getType()) {
      case NULL -> value.isNull() || value.isMissingNode();
      case BOOLEAN -> value.isBoolean();
      case INT -> value.isIntegralNumber() && value.canConvertToInt();
      case LONG -> value.isIntegralNumber() && value.canConvertToLong();
      case DOUBLE -> value.isNumber();
      case STRING -> value.isTextual();
      case RECORD, MAP -> value.isObject();
      case ARRAY -> value.isArray();
      case UNION -> branch(schema, value) >= 0;
      case FLOAT, BYTES, FIXED, ENUM -> false;
    };
  }
}
