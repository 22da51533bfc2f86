package dev.weir.topology.internal.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weir.schemas.internal.avro.AvroToJson;
import dev.weir.schemas.internal.avro.MalformedAvroException;
import dev.weir.schemas.internal.registry.Frame;
import dev.weir.schemas.internal.registry.SchemaId;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds both Avro readers to Avro's own. An input's first byte picks the schema of the rest. */
class AvroFuzzTest {
  private static final List<MadeUpSchema> SCHEMAS =
      IntStream.range(0, 64).mapToObj(MadeUpSchema::new).toList();
  private static final Frame FRAME = new Frame(new SchemaId.Numeric(1), 1);
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final GenericData DATA = new GenericData().setFastReaderEnabled(false);

  static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (int i = 0; i < SCHEMAS.size(); i++) {
      Schema schema = SCHEMAS.get(i).schema();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      bytes.write(i);
      EncoderFactory factory = EncoderFactory.get();
      Encoder out =
          i % 2 == 0
              ? factory.blockingBinaryEncoder(bytes, null)
              : factory.binaryEncoder(bytes, null);
      new GenericDatumWriter<>(schema).write(sample(schema, new Random(i), 0), out);
      out.flush();
      seeds.add(bytes.toByteArray());
    }
    return seeds;
  }

  private static Object sample(Schema schema, Random random, int depth) {
    int items = depth > 3 ? 0 : 2;
    return switch (schema.getType()) {
      case RECORD -> {
        GenericRecord record = new GenericData.Record(schema);
        schema.getFields().forEach(f -> record.put(f.pos(), sample(f.schema(), random, depth + 1)));
        yield record;
      }
      case ARRAY ->
          IntStream.range(0, items)
              .mapToObj(i -> sample(schema.getElementType(), random, depth + 1))
              .toList();
      case MAP ->
          items == 0
              ? Map.of()
              : Collections.singletonMap("k", sample(schema.getValueType(), random, depth + 1));
      case UNION ->
          sample(schema.getTypes().get(random.nextInt(schema.getTypes().size())), random, depth);
      case STRING -> "bad é😀".substring(random.nextInt(5));
      case ENUM -> new GenericData.EnumSymbol(schema, "Y");
      case FIXED -> new GenericData.Fixed(schema, new byte[schema.getFixedSize()]);
      case BYTES -> ByteBuffer.allocate(2);
      case INT -> random.nextInt();
      case LONG -> random.nextLong();
      case FLOAT -> random.nextFloat();
      case DOUBLE -> random.nextDouble();
      case BOOLEAN -> random.nextBoolean();
      case NULL -> null;
    };
  }

  @Test
  void whatAvroWritesIsAccepted() throws IOException {
    int texts = 0;
    for (byte[] seed : seeds()) {
      MadeUpSchema made = SCHEMAS.get(seed[0]);
      AvroScanner.scan(seed, FRAME, made.schema(), FieldTree.UNMAPPED);
      try {
        texts += scan(seed, made).texts().size();
      } catch (BadRecordException e) {
        assertTrue(e.getMessage().contains("other than text"), e.getMessage());
      }
    }
    assertTrue(texts > SCHEMAS.size(), "the seeds hold too few texts to show anything");
  }

  @MethodSource("seeds")
  @FuzzTest
  void everyTextIsFoundAndNothingElseChanges(byte[] value) throws IOException {
    if (value.length == 0) {
      return;
    }
    MadeUpSchema made = SCHEMAS.get(Math.floorMod(value[0], SCHEMAS.size()));
    Schema schema = made.schema();
    try {
      AvroScanner.scan(value, FRAME, schema, FieldTree.UNMAPPED);
    } catch (MalformedAvroException e) {
      // Avro's reader is not asked, since it would allocate whatever the value claims.
      assertThrows(MalformedAvroException.class, () -> AvroToJson.read(schema, value, 1));
      return;
    }
    Object original = byAvro(schema, value);
    assertEquals(json(original, "", (path, text) -> text), AvroToJson.read(schema, value, 1));

    Message message;
    try {
      message = scan(value, made);
    } catch (BadRecordException e) {
      assertTrue(
          e.getMessage().matches(".*(other than text|not UTF-8|of texts).*"), e.getMessage());
      return;
    }
    List<String> texts = message.texts().stream().map(Message.Text::value).toList();
    assertSame(value, message.with(texts));

    byte[] masked = message.with(texts.stream().map(AvroFuzzTest::masked).toList());
    List<String> paths = made.texts().stream().map(path -> "." + path).toList();
    assertEquals(
        json(original, "", (path, text) -> paths.contains(path) ? masked(text) : text),
        json(byAvro(schema, masked), "", (path, text) -> text));
    // The sizes of blocks, which Avro's reader ignores, must still be true.
    assertEquals(texts.size(), scan(masked, made).texts().size());
  }

  private static String masked(String text) {
    return text.length() % 4 == 3 ? text : "é".repeat(text.length() % 4 * 40);
  }

  private static Message scan(byte[] value, MadeUpSchema made) {
    return AvroScanner.scan(value, FRAME, made.schema(), FieldTree.of(made.texts(), Map.of()));
  }

  private static Object byAvro(Schema schema, byte[] value) throws IOException {
    BinaryDecoder in = DecoderFactory.get().binaryDecoder(value, 1, value.length - 1, null);
    Object read = new GenericDatumReader<>(schema, schema, DATA).read(null, in);
    assertTrue(in.isEnd());
    return read;
  }

  /** Returns what Avro read as JSON, with each string put through {@code strings} with its path. */
  private static JsonNode json(
      Object value, String path, BiFunction<String, String, String> strings) {
    ObjectNode object = NODES.objectNode();
    if (value instanceof GenericRecord record) {
      for (Schema.Field field : record.getSchema().getFields()) {
        String name = field.aliases().stream().findFirst().orElse(field.name());
        object.set(field.name(), json(record.get(field.pos()), path + "." + name, strings));
      }
      return object;
    } else if (value instanceof Map<?, ?> map) {
      map.forEach(
          (key, item) ->
              object.set(
                  (String) key,
                  json(item, path + "." + ((String) key).replace('.', '_'), strings)));
      return object;
    } else if (value instanceof Collection<?> items) {
      ArrayNode array = NODES.arrayNode();
      items.forEach(item -> array.add(json(item, path, strings)));
      return array;
    }
    return value instanceof CharSequence text
        ? NODES.textNode(strings.apply(path, text.toString()))
        : scalar(value);
  }

  private static JsonNode scalar(Object value) {
    if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.duplicate().get(bytes);
      return NODES.binaryNode(bytes);
    } else if (value instanceof GenericFixed fixed) {
      return NODES.binaryNode(fixed.bytes());
    } else if (value instanceof Float number) {
      return NODES.numberNode(number);
    } else if (value instanceof Double number) {
      return NODES.numberNode(number);
    } else if (value instanceof Number number) {
      return NODES.numberNode(number.longValue());
    } else if (value instanceof Boolean flag) {
      return NODES.booleanNode(flag);
    }
    return value == null ? NODES.nullNode() : NODES.textNode(value.toString());
  }
}
