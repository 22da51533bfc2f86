package dev.weir.topology.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.schemas.internal.avro.AvroToJson;
import dev.weir.schemas.internal.avro.MalformedAvroException;
import dev.weir.schemas.internal.registry.Frame;
import dev.weir.schemas.internal.registry.SchemaId;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Records of 8 MiB, as compression lets through, that are built to take far more once read. */
class SmallHeapTest {
  private static final int SIZE = 8 << 20;
  private static final FieldTree TEXT = FieldTree.of(FieldPath.parseAll("text?"), Map.of());

  @BeforeAll
  static void theHeapIsSmall() {
    assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(256 << 20);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"a":     | [        | nests deeper than 128
          {"text":  | [        | nests deeper than 128
          {"a":     | {"a":    | nests deeper than 128
          {"text":[ | "",      | more than 10000 texts
          {         | "text":"a", | more than 10000 texts
          """)
  void jsonIsRefused(String head, String repeated, String why) {
    byte[] value = (head + repeated.repeat(SIZE / repeated.length())).getBytes(UTF_8);
    assertThatThrownBy(() -> JsonScanner.scan(value, TEXT))
        .isInstanceOf(BadRecordException.class)
        .hasMessageContaining(why);
  }

  @Test
  void aDeepRuleEventIsRefused() {
    assertThatThrownBy(() -> RuleEvent.parse("{\"term\":" + "[".repeat(SIZE)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("nested more than 64");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "string"                                 | feffffff0f         | 61   | claims 2147483647 bytes | claims 2147483647 bytes
          ["null",{"type":"array","items":"null"}] | 02feffffffffffff7f | 00   | far more values         | more than 250000 values
          {"type":"array","items":"string"}        | feffffff0f         | 00   | more than 10000 texts   | more than 250000 values
          {"type":"array","items":"null"}          | ''                 | 0100 | 10000 blocks of texts   | more than 250000 values
          """)
  void avroIsRefused(String type, String head, String repeated, String asMessage, String asEvent) {
    Schema schema = record("text", type);
    byte[] value = avro(head, repeated);
    assertThatThrownBy(() -> scan(schema, value)).hasMessageContaining(asMessage);
    assertRefusedAsEvent(schema, value, asEvent);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"R\"", "[\"null\",\"R\"]", "{\"type\":\"array\",\"items\":\"R\"}"})
  void endlessRecursionIsRefused(String type) {
    Schema schema = record("inner", type);
    byte[] value = avro("", "02");
    assertThatThrownBy(() -> scan(schema, value)).hasMessageContaining("nest deeper than 128");
    assertRefusedAsEvent(schema, value, "nest deeper than 128");
  }

  @Test
  void anArrayOfEmptyRecordsIsRefused() {
    Schema schema = Schema.createArray(Schema.createRecord("E", null, null, false, List.of()));
    byte[] value = avro("feffffffffffff7f", "00");
    assertThatThrownBy(() -> scan(schema, value)).hasMessageContaining("far more values");
    assertRefusedAsEvent(schema, value, "more than 250000 values");
  }

  @Test
  void aSchemaThatDoublesAtEachLevelIsRefused() {
    Schema schema = Schema.create(Schema.Type.NULL);
    for (int level = 0; level < 100; level++) {
      var fields = List.of(new Schema.Field("a", schema), new Schema.Field("b", schema));
      schema = Schema.createRecord("L" + level, null, null, false, fields);
    }
    Schema doubling = schema;
    assertThatThrownBy(() -> scan(doubling, new byte[0])).hasMessageContaining("far more values");
    assertRefusedAsEvent(doubling, new byte[0], "far more values");
  }

  @Test
  void longNamesDoNotMultiplyAnEvent() {
    Schema schema = Schema.createArray(record("n".repeat(10_000), "\"int\""));
    assertRefusedAsEvent(schema, avro("80ea30", "00"), "more than 8 MiB");
  }

  private static Schema record(String field, String type) {
    return new Schema.Parser()
        .parse(
            "{\"type\":\"record\",\"name\":\"R\",\"fields\":[{\"name\":\"%s\",\"type\":%s}]}"
                .formatted(field, type));
  }

  private static byte[] avro(String head, String repeated) {
    return HexFormat.of().parseHex(head + repeated.repeat(2 * SIZE / repeated.length()));
  }

  private static void scan(Schema schema, byte[] value) {
    AvroScanner.scan(value, new Frame(new SchemaId.Numeric(1), 0), schema, TEXT);
  }

  private static void assertRefusedAsEvent(Schema schema, byte[] value, String why) {
    assertThatThrownBy(() -> AvroToJson.read(schema, value, 0))
        .isInstanceOf(MalformedAvroException.class)
        .hasMessageContaining(why);
  }
}
