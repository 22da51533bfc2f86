package dev.weir.topology.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.weir.rules.internal.text.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the JSON scanner to Jackson. An input is a line of {@code fields.text}, then a value. */
class JsonFuzzTest {
  private static final FieldPath USER = FieldPath.parse("by.user");
  private static final JsonFactory JACKSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(128)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .build())
          .build();

  /** What Jackson sees in a value, or null if Weir has to refuse it. */
  private record Reading(List<String> texts, String user, String allButTheTexts) {}

  /** RFC 8259 allows half a surrogate pair in a name, as Weir does. Jackson stops there. */
  private static final Reading NO_OPINION = new Reading(List.of(), null, "");

  static Stream<byte[]> seeds() {
    return Stream.of(
            "text\n{\"text\":\"a bad one\",\"by\":{\"user\":\"ann\"},\"n\":-1.10e+2}",
            "text\n\ufeff { \"te\\u0078t\" : [\"\\ud83d\\ude00 \\\"é😁\\\"\\n\\/\", null, [\"\"]] }\r\n",
            "a.b?, c[].t\n{\"a\":{\"b\":\"x\",\"c\":true},\"c\":[{\"t\":\"y\"},{}],\"a\":false}",
            "a?, a.b?, a\\.b\n{\"a\":\"x\",\"a\":{\"b\":\"\\ud800\"},\"a.b\":\"z\",\"by\":{\"user\":7}}",
            "text\n{\"other\":\"0123456789abcdef0123456789é\\t\",\"text\":\"0123456789abcdefg\ufffd\"}",
            "text\n{\"text\":{\"string\":\"hidden\"}}",
            "text\n{\"text\":\"x\"}{\"text\":\"hidden\"}",
            "a\n{\"a\":" + "[".repeat(127) + "\"x\"" + "]".repeat(127) + "}",
            "a\n{\"a\":" + "[".repeat(128) + "\"x\"" + "]".repeat(128) + "}")
        .map(seed -> seed.getBytes(UTF_8));
  }

  @MethodSource("seeds")
  @FuzzTest
  void everyTextIsFoundAndNothingElseChanges(byte[] input) {
    int lineEnd = new String(input, ISO_8859_1).indexOf('\n');
    List<FieldPath> paths;
    try {
      paths = FieldPath.parseAll(new String(input, 0, Math.max(0, lineEnd), UTF_8));
    } catch (BadInputException e) {
      return;
    }
    byte[] value = Arrays.copyOfRange(input, lineEnd + 1, input.length);
    Reading expected = byJackson(value, paths);
    if (NO_OPINION.equals(expected)) {
      return;
    }
    Message message;
    try {
      message = JsonScanner.scan(value, FieldTree.of(paths, Map.of(Label.USER, USER)));
    } catch (BadRecordException e) {
      assertEquals(null, expected, e.getMessage());
      return;
    }
    assertNotNull(expected, "accepted what has to be refused");
    assertEquals(expected.texts(), message.texts().stream().map(Message.Text::value).toList());
    assertEquals(expected.user(), message.get(Label.USER));
    assertSame(value, message.with(expected.texts()));

    List<String> masked = expected.texts().stream().map(JsonFuzzTest::masked).toList();
    assertEquals(
        new Reading(masked, expected.user(), expected.allButTheTexts()),
        withUser(byJackson(message.with(masked), paths), expected.user()));
  }

  /** Cuts some texts, even within a surrogate pair, adds what needs escaping, and leaves others. */
  static String masked(String text) {
    return text.length() % 4 == 3 ? text : text.substring(text.length() / 2) + "*\"\\\n😀" + text;
  }

  /** The user's field may be a text field too. */
  private static Reading withUser(Reading reading, String user) {
    return new Reading(reading.texts(), user, reading.allButTheTexts());
  }

  private static Reading byJackson(byte[] value, List<FieldPath> paths) {
    try {
      String json = UTF_8.newDecoder().decode(ByteBuffer.wrap(value)).toString();
      return read(json, paths.stream().map(FieldPath::names).toList());
    } catch (IOException e) {
      return String.valueOf(e.getMessage()).contains("surrogate") ? NO_OPINION : null;
    }
  }

  private static Reading read(String json, List<List<String>> paths) throws IOException {
    List<String> texts = new ArrayList<>();
    String user = "";
    StringBuilder rest = new StringBuilder();
    int copied = 0;
    try (JsonParser parser =
        JACKSON.createParser(json.replaceFirst("^\ufeff", " ").toCharArray())) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return null;
      }
      while (!parser.getParsingContext().inRoot()) {
        JsonToken token = parser.nextToken();
        List<String> path = path(parser.getParsingContext());
        boolean isText = paths.contains(path);
        if (isText && token == JsonToken.VALUE_STRING) {
          rest.append(json, copied, (int) parser.currentTokenLocation().getCharOffset());
          texts.add(parser.getText());
          copied = (int) parser.currentLocation().getCharOffset();
        } else if (isText && (token.isNumeric() || token.isBoolean())) {
          return null;
        } else if (isText && token == JsonToken.START_OBJECT && !leadsOn(path, paths)) {
          return null;
        }
        if (path.equals(USER.names()) && (token == JsonToken.VALUE_STRING || token.isNumeric())) {
          user = parser.getText();
        }
      }
      rest.append(json, copied, json.length());
      return parser.nextToken() != null
          ? null
          : new Reading(texts, user.isEmpty() ? null : user, rest.toString());
    }
  }

  private static boolean leadsOn(List<String> path, List<List<String>> paths) {
    return Stream.concat(paths.stream(), Stream.of(USER.names()))
        .anyMatch(each -> each.size() > path.size() && each.subList(0, path.size()).equals(path));
  }

  private static List<String> path(JsonStreamContext innermost) {
    List<String> names = new ArrayList<>();
    for (JsonStreamContext at = innermost; at != null; at = at.getParent()) {
      if (at.inObject() && at.hasCurrentName()) {
        names.add(0, at.getCurrentName());
      }
    }
    return names;
  }
}
