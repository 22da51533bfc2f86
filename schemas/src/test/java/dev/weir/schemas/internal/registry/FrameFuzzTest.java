package dev.weir.schemas.internal.registry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.weir.schemas.internal.avro.MalformedAvroException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** An input is the header's length, or a negative byte for none, then the header and the value. */
class FrameFuzzTest {
  private static final HexFormat HEX = HexFormat.of();

  static Stream<byte[]> seeds() {
    return Stream.of(
            "ff000000000761",
            "ff00000000",
            "ff7b7d",
            "00",
            "05000000000700",
            "1101" + "a7".repeat(17))
        .map(HEX::parseHex);
  }

  @MethodSource("seeds")
  @FuzzTest
  void aFrameSaysWhatItsBytesSay(byte[] input) {
    if (input.length == 0 || input[0] >= input.length) {
      return;
    }
    byte[] header = input[0] < 0 ? null : Arrays.copyOfRange(input, 1, 1 + input[0]);
    byte[] value = Arrays.copyOfRange(input, 1 + Math.max(0, input[0]), input.length);
    String id = HEX.formatHex(header != null ? header : value, 0, idLength(header, value));
    boolean valid = id.matches("00.{8}|01.{32}");
    try {
      Frame frame = Frame.of(value, header);
      assertEquals(id, hex(frame.schemaId()));
      assertEquals(header == null ? 5 : 0, frame.bodyStart());
      assertTrue(Frame.isClaimed(value, header));
    } catch (MalformedAvroException e) {
      assertFalse(valid, e.getMessage());
    }
  }

  private static int idLength(byte[] header, byte[] value) {
    return header != null ? header.length : Math.min(5, value.length);
  }

  private static String hex(SchemaId id) {
    return id instanceof SchemaId.Numeric numeric
        ? HEX.formatHex(numeric.prefix())
        : "01" + ((SchemaId.Guid) id).guid().toString().replace("-", "");
  }
}
