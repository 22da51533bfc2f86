package dev.weir.topology.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.schemas.internal.avro.AvroInput;
import dev.weir.schemas.internal.registry.Frame;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryData;

/**
 * Walks one Avro value by its writer's schema, and notes the mapped fields with their byte
 * positions. Nothing else is decoded, so logical types and unknown fields cannot be changed.
 */
final class AvroScanner {
  private static final int MAX_NUMBER_BYTES = 10;

  private final AvroInput in = new AvroInput();
  private final byte[] bytes;
  private final Message message;

  private AvroScanner(byte[] bytes, Frame frame) {
    this.bytes = bytes;
    in.reset(bytes, frame.bodyStart());
    message = new Message(bytes, (text, source, old) -> encode(text), frame.schemaId());
  }

  static Message scan(byte[] bytes, Frame frame, Schema schema, FieldTree fields) {
    AvroScanner scanner = new AvroScanner(bytes, frame);
    scanner.value(schema, fields, 1);
    scanner.in.expectEnd();
    return scanner.message;
  }

  private void value(Schema schema, FieldTree field, int depth) {
    in.enter(depth);
    switch (schema.getType()) {
      case UNION -> value(in.readBranch(schema), field, depth);
      case NULL -> message.foundNothing(field);
      case STRING -> {
        int start = in.position();
        int content = in.skipString();
        if (field.isMapped()) {
          int end = in.position();
          message.foundString(field, Utf8.decode(bytes, content, end), start, end);
        }
      }
      case INT, LONG -> {
        long number = schema.getType() == Schema.Type.INT ? in.readInt() : in.readLong();
        if (field.isMapped()) {
          message.foundScalar(field, Long.toString(number));
        }
      }
      case ENUM -> {
        List<String> symbols = schema.getEnumSymbols();
        message.foundScalar(field, symbols.get(in.readIndex(symbols.size())));
      }
      case RECORD -> {
        message.foundObject(field);
        for (Schema.Field member : schema.getFields()) {
          value(member.schema(), child(field, member), depth + 1);
        }
      }
      case ARRAY, MAP -> blocks(schema, field, depth + 1);
      case BOOLEAN -> {
        in.readBoolean();
        message.foundOther(field);
      }
      case FLOAT -> opaque(field, Float.BYTES);
      case DOUBLE -> opaque(field, Double.BYTES);
      case FIXED -> opaque(field, schema.getFixedSize());
      case BYTES -> opaque(field, in.readLong());
    }
  }

  /** A field that was renamed is still found under its alias. */
  private static FieldTree child(FieldTree parent, Schema.Field member) {
    FieldTree child = parent.child(member.name());
    if (!child.isMapped() && parent.hasChildren()) {
      for (String alias : member.aliases()) {
        if (parent.child(alias).isMapped()) {
          return parent.child(alias);
        }
      }
    }
    return child;
  }

  private void opaque(FieldTree field, long length) {
    in.skip(length);
    message.foundOther(field);
  }

  private void blocks(Schema schema, FieldTree field, int depth) {
    boolean map = schema.getType() == Schema.Type.MAP;
    int start = in.position();
    long count = in.readLong();
    if (map) {
      message.foundObject(field);
    } else if (count == 0) {
      message.foundNothing(field);
    }
    for (; count != 0; start = in.position(), count = in.readLong()) {
      long claimedSize = count < 0 ? in.readLong() : 0;
      int first = in.position();
      for (long left = Math.abs(count); left != 0; left--) {
        if (map) {
          int key = in.skipString();
          value(schema.getValueType(), field.child(bytes, key, in.position()), depth);
        } else {
          value(schema.getElementType(), field, depth);
        }
      }
      if (count < 0) {
        in.expectBlockEnd(first, claimedSize);
        if (field.textsWithin() != 0) {
          message.replaceIfChanged(start, first, encode(-count));
        }
      }
    }
  }

  private static byte[] encode(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    byte[] length = encode(utf8.length);
    return ByteBuffer.allocate(length.length + utf8.length).put(length).put(utf8).array();
  }

  private static byte[] encode(long number) {
    byte[] buffer = new byte[MAX_NUMBER_BYTES];
    return Arrays.copyOf(buffer, BinaryData.encodeLong(number, buffer, 0));
  }
}
