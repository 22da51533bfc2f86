package dev.weir.schemas.internal.avro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AvroJsonTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  private static byte[] writtenByAvro(Schema schema, Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Encoder out = EncoderFactory.get().blockingBinaryEncoder(bytes, null);
    new GenericDatumWriter<>(schema).write(value, out);
    out.flush();
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @EnumSource
  void whatAvroWritesComesBackThroughJson(OwnSchema which) throws IOException {
    Schema schema = which.load();
    for (Object value : new RandomData(schema, 30, 7)) {
      byte[] original = writtenByAvro(schema, value);
      byte[] again = JsonToAvro.write(schema, AvroToJson.read(schema, original, 0), new byte[0]);
      GenericDatumReader<Object> reader = new GenericDatumReader<>(schema);
      assertThat(reader.read(null, DecoderFactory.get().binaryDecoder(again, null)))
          .isEqualTo(reader.read(null, DecoderFactory.get().binaryDecoder(original, null)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "float"                                   | 0000c03f         | 1.5
          "double"                                  | 000000000000f83f | 1.5
          "bytes"                                   | 046869           | "aGk="
          {"type":"fixed","name":"F","size":2}      | 6869             | "aGk="
          {"type":"enum","name":"E","symbols":["A","B"]} | 02          | "B"
          """)
  void readsTheTypesThatOnlyUsersSchemasHave(String schema, String hex, String json) {
    byte[] bytes = HexFormat.of().parseHex(hex);
    assertThat(AvroToJson.read(new Schema.Parser().parse(schema), bytes, 0)).hasToString(json);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "string"                        | feffffff0f             | claims 2147483647 bytes
          "string"                        | 01                     | claims -1 bytes
          {"type":"array","items":"null"} | feffffffffffffff7f     | far more values
          {"type":"array","items":"null"} | ffffffffffffffffff0100 | far more values
          ["null","int"]                  | 04                     | no such union branch
          "int"                           | 0202                   | 1 bytes follow
          "int"                           | 8080808010             | too long for an int
          ["null","int"]                  | 808080808000           | too long for an int
          "boolean"                       | 02                     | not 0 or 1
          {"type":"array","items":"int"}  | 01040200               | not of its size
          "long"                          | ffffffffffffffffffffff | runs past ten bytes
          """)
  void believesNoClaim(String schema, String hex, String why) {
    byte[] bytes = HexFormat.of().parseHex(hex);
    assertThatThrownBy(() -> AvroToJson.read(new Schema.Parser().parse(schema), bytes, 0))
        .isInstanceOf(MalformedAvroException.class)
        .hasMessageContaining(why);
  }

  @Test
  void refusesToDropAFieldThatTheSchemaLacks() throws IOException {
    JsonNode message = JSON.readTree("{\"text\": \"hi\", \"room\": \"a\"}");
    assertThatThrownBy(() -> JsonToAvro.write(OwnSchema.MESSAGE.load(), message, new byte[0]))
        .hasMessage("the schema Message has no field \"room\"");
  }
}
