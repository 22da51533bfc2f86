package dev.weir.rules.internal.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Small JSON documents as maps, lists, strings, numbers and booleans. A null counts as absent. This
 * is here because a data-binding library takes longer to load than {@code weir check} may take.
 */
public final class Json {
  public static final int MAX_DEPTH = 64;

  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
          .build();

  private Json() {}

  /** Reads {@code text}, which must be exactly one object. */
  public static Map<String, Object> object(String text) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new BadInputException("not a JSON object; write {\"name\": \"value\"}");
      }
      Map<String, Object> fields = object(parser);
      if (parser.nextToken() != null) {
        throw new BadInputException("more follows the JSON object; give one at a time");
      }
      return fields;
    } catch (JsonProcessingException e) {
      throw failure(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads the object at whose opening brace {@code parser} stands. */
  public static Map<String, Object> object(JsonParser parser) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (String name; (name = parser.nextFieldName()) != null; ) {
      parser.nextToken();
      Object value = value(parser);
      if (value != null && fields.put(name, value) != null) {
        throw new BadInputException("the field " + Printable.quote(name) + " appears twice");
      }
    }
    return fields;
  }

  private static @Nullable Object value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser);
      case START_ARRAY -> array(parser);
      case VALUE_STRING -> parser.getText();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NUMBER_INT -> parser.getNumberValue();
      case VALUE_NUMBER_FLOAT ->
          Double.isFinite(parser.getDoubleValue()) ? parser.getNumberValue() : parser.getText();
      default -> null;
    };
  }

  private static List<Object> array(JsonParser parser) throws IOException {
    List<Object> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      Object item = value(parser);
      if (item != null) {
        items.add(item);
      }
    }
    return items;
  }

  /** Says where the JSON broke. The parser's own message would quote the user's text. */
  public static BadInputException failure(JsonProcessingException e) {
    if (e instanceof StreamConstraintsException) {
      return new BadInputException(
          "the JSON is nested more than " + MAX_DEPTH + " deep, or has an over-long value", e);
    }
    String where = e.getLocation() == null ? "" : " at column " + e.getLocation().getColumnNr();
    return new BadInputException(
        "not valid JSON" + where + "; check the quotes, commas and brackets", e);
  }

  /** Writes {@code value} on one line. */
  public static String write(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      write(value, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return escapingHalves(text.toString());
  }

  /** Half a surrogate pair would become a question mark in UTF-8. */
  private static String escapingHalves(String json) {
    if (!Printable.hasHalfPair(json)) {
      return json;
    }
    StringBuilder out = new StringBuilder();
    json.codePoints()
        .forEach(
            c ->
                out.append(
                    Printable.isHalfPair(c) ? "\\u%04x".formatted(c) : Character.toString(c)));
    return out.toString();
  }

  private static void write(Object value, JsonGenerator out) throws IOException {
    if (value instanceof Map<?, ?> fields) {
      out.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        out.writeFieldName(field.getKey().toString());
        write(field.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(item, out);
      }
      out.writeEndArray();
    } else {
      out.writeObject(value);
    }
  }
}
