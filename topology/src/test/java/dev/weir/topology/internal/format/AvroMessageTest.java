package dev.weir.topology.internal.format;

import static dev.weir.topology.internal.format.JsonMessageTest.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.schemas.internal.avro.MalformedAvroException;
import dev.weir.schemas.internal.registry.Frame;
import dev.weir.schemas.internal.registry.SchemaId;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AvroMessageTest {
  private static final Frame BARE = new Frame(new SchemaId.Numeric(1), 0);
  private static final Schema POST =
      parse(
          """
          {"type":"record","name":"Post","fields":[
            {"name":"price","type":{"type":"bytes","logicalType":"decimal","precision":9,"scale":2}},
            {"name":"user","type":"long"},
            {"name":"lang","type":{"type":"enum","name":"Lang","symbols":["en","de"]}},
            {"name":"heading","aliases":["title"],"type":["null","string"]},
            {"name":"parts","type":{"type":"array","items":{"type":"record","name":"Part","fields":[
              {"name":"weight","type":"double"},
              {"name":"lines","type":{"type":"array","items":["null","string"]}}]}}},
            {"name":"extra","type":{"type":"map","values":"string"}},
            {"name":"sig","type":{"type":"fixed","name":"Sig","size":2}},
            {"name":"note","type":"string"}]}
          """);
  private static final String SAMPLE =
      """
      {"price":"n","user":7,"lang":"de","heading":{"string":"%1$s é"},
       "parts":[{"weight":0.1,"lines":[{"string":"%1$s"},null,{"string":"fine"}]},
                {"weight":2,"lines":[{"string":"so %1$s"}]}],
       "extra":{"bio":"%1$s","other":"bad"},"sig":"ab","note":"bad"}
      """;

  private static Schema parse(String schema) {
    return new Schema.Parser().parse(schema);
  }

  private static Message scan(Schema schema, String fields, byte[] bytes) {
    Map<Label, FieldPath> labels =
        Map.of(Label.USER, FieldPath.parse("user"), Label.LANG, FieldPath.parse("lang"));
    return AvroScanner.scan(bytes, BARE, schema, FieldTree.of(FieldPath.parseAll(fields), labels));
  }

  private static byte[] post(String word, boolean sizedBlocks) throws IOException {
    Object value =
        new GenericDatumReader<>(POST)
            .read(null, DecoderFactory.get().jsonDecoder(POST, SAMPLE.formatted(word)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    EncoderFactory factory = EncoderFactory.get();
    Encoder out =
        sizedBlocks
            ? factory.blockingBinaryEncoder(bytes, null)
            : factory.binaryEncoder(bytes, null);
    new GenericDatumWriter<>(POST).write(value, out);
    out.flush();
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void maskingGivesTheBytesThatAvroWouldWrite(boolean sizedBlocks) throws IOException {
    String mask = "*".repeat(200);
    Message message = scan(POST, "title, parts.lines, extra.bio", post("bad", sizedBlocks));
    List<String> masked =
        message.texts().stream().map(t -> t.value().replace("bad", mask)).toList();
    assertThat(message.with(masked)).isEqualTo(post(mask, false));
    assertThat(message.get(Label.USER)).isEqualTo("7");
    assertThat(message.get(Label.LANG)).isEqualTo("de");
  }

  @Test
  void aTextFieldOfAnotherTypeIsRefused() throws IOException {
    byte[] bytes = post("bad", false);
    for (String field : List.of("price", "user", "parts", "extra", "sig")) {
      assertRefused(() -> scan(POST, field, bytes), Cause.UNREADABLE);
    }
  }

  @Test
  void everyTruncationIsRefused() throws IOException {
    byte[] whole = post("bad", true);
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> scan(POST, "note", cut)).isInstanceOf(MalformedAvroException.class);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "string"                          | feffffff0f         | claims 2147483647 bytes
          {"type":"array","items":"string"} | feffffffffffffff7f | claims 1 bytes
          {"type":"array","items":"null"}   | feffffffffffffff7f | far more values
          {"type":"array","items":"string"} | 0102026100         | not of its size
          "R"                               | ''                 | nest deeper
          """)
  void aFalseClaimIsRefused(String type, String hex, String why) {
    Schema schema =
        parse(
            "{\"type\":\"record\",\"name\":\"R\",\"fields\":[{\"name\":\"f\",\"type\":%s}]}"
                .formatted(type));
    assertThatThrownBy(() -> scan(schema, "text?", HexFormat.of().parseHex(hex)))
        .isInstanceOf(MalformedAvroException.class)
        .hasMessageContaining(why);
  }
}
