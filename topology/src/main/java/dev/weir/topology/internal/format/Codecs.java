package dev.weir.topology.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.schemas.internal.avro.AvroToJson;
import dev.weir.schemas.internal.avro.MalformedAvroException;
import dev.weir.schemas.internal.avro.OwnSchema;
import java.util.HexFormat;
import java.util.Map;
import org.apache.kafka.common.header.Headers;

/** Weir's own events to and from a record's bytes. Thread-safe. */
public final class Codecs {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String POLICY = "policy";

  private final Schemas schemas;

  public Codecs(Schemas schemas) {
    this.schemas = schemas;
  }

  /** Returns the id that a key of the rules topic stands for. Different keys give different ids. */
  public static String ruleId(byte[] key) {
    try {
      return Utf8.decode(key, 0, key.length);
    } catch (BadRecordException e) {
      return "0x" + HexFormat.of().formatHex(key);
    }
  }

  /**
   * Returns Avro as plain JSON, and any other value as the text that it is.
   *
   * @throws BadRecordException if it claims to be Avro and cannot be read
   */
  public String text(byte[] value, Headers headers) {
    return Schemas.isFramed(value, headers)
        ? avro(value, headers).toString()
        : new String(value, UTF_8);
  }

  /**
   * Reads a rule event, JSON or Avro.
   *
   * @throws BadInputException with the reason for rejecting it
   */
  public RuleEvent rule(byte[] value, Headers headers) {
    if (!Schemas.isFramed(value, headers)) {
      return RuleEvent.parse(value);
    }
    try {
      JsonNode event = avro(value, headers);
      if (event instanceof ObjectNode fields && fields.get(POLICY) instanceof ObjectNode policy) {
        fields.remove(POLICY);
        fields.setAll(policy);
      }
      return RuleEvent.parse(event.toString().getBytes(UTF_8));
    } catch (BadRecordException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  /**
   * Writes a message of the default fields as Avro, with its schema under the subject of {@code
   * topic}.
   *
   * @throws BadInputException if it has another field, or one that is not text
   */
  public byte[] avroMessage(String topic, Map<String, ?> fields) {
    try {
      return schemas.write(topic, OwnSchema.MESSAGE, JSON.valueToTree(fields));
    } catch (MalformedAvroException e) {
      throw new BadInputException(Printable.line(String.valueOf(e.getMessage())), e);
    }
  }

  private JsonNode avro(byte[] value, Headers headers) {
    return schemas.read(
        value, headers, (frame, schema) -> AvroToJson.read(schema, value, frame.bodyStart()));
  }
}
