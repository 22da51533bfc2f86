package dev.weir.topology.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.PipelineSettings;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonMessageTest {
  private static final ObjectMapper JACKSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private static Message read(String fields, byte[] value) {
    Settings settings = PipelineSettings.of(Map.of("fields.text", fields));
    return new MessageReader(settings, Schemas.failingFast(settings))
        .read("user-messages", value, new RecordHeaders());
  }

  private static Message read(String fields, String json) {
    return read(fields, json.getBytes(UTF_8));
  }

  private static String masked(Message message) {
    List<String> texts = message.texts().stream().map(t -> t.value().replace("bad", "*")).toList();
    return new String(message.with(texts), UTF_8);
  }

  /** In these tables a tilde stands for a backslash. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          text       | { "n":1.10, "text" :"bad", "big":123456789012345678901234567890,"e":1E+2 } | { "n":1.10, "text" :"*", "big":123456789012345678901234567890,"e":1E+2 }
          text       | {"text":"bad","other":"bad","in":{"text":"bad"}} | {"text":"*","other":"bad","in":{"text":"bad"}}
          text       | {"text":"a bad","text":"b bad"}                  | {"text":"a *","text":"b *"}
          text       | {"te~u0078t":"~u0062a~u0064"}                    | {"te~u0078t":"*"}
          text       | {"text":"caf~u00E9 ~/ ~"bad~"~n~ud83d~ude00 😁"} | {"text":"caf~u00E9 ~/ ~"*~"~n~ud83d~ude00 😁"}
          text       | {"text":"é 😀 bad ~ud800"}                       | {"text":"é 😀 * ~ud800"}
          text       | {"text":["bad",null,["so bad"]]}                 | {"text":["*",null,["so *"]]}
          a.b, c?    | {"a":{"b":"bad"},"b":"bad"}                      | {"a":{"b":"*"},"b":"bad"}
          parts[].t  | {"parts":[{"img":"bad"},{"t":"bad"}]}            | {"parts":[{"img":"bad"},{"t":"*"}]}
          a~.b       | {"a.b":"bad"}                                    | {"a.b":"*"}
          a?, a.b?   | {"a":{"b":"bad"},"a":"bad"}                      | {"a":{"b":"*"},"a":"*"}
          """)
  void onlyTheMappedTextChanges(String fields, String json, String expected) {
    assertThat(masked(read(fields.replace('~', '\\'), json.replace('~', '\\'))))
        .isEqualTo(expected.replace('~', '\\'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          text  | {"text":null}
          text  | {"text":[]}
          text  | {"text":"fine"}
          a.b   | {"a":null}
          text? | {}
          """)
  void aMessageWithNothingToMaskKeepsItsVeryBytes(String fields, String json) {
    byte[] value = json.getBytes(UTF_8);
    Message message = read(fields, value);
    assertThat(message.with(message.texts().stream().map(Message.Text::value).toList()))
        .isSameAs(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          text    | {"body":"hi"}                  | MISSING_TEXT
          a.t     | {"a":[{"x":"hi"}]}             | MISSING_TEXT
          text    | {"text":5}                     | UNREADABLE
          text?   | {"text":{"string":"hi"}}       | UNREADABLE
          text    | {"text":"hi"}{"text":"hidden"} | UNREADABLE
          text    | ["hi"]                         | UNREADABLE
          text    | hello                          | UNREADABLE
          text    | ''                             | UNREADABLE
          """)
  void whatCannotBeJudgedIsRefused(String fields, String json, Cause cause) {
    assertRefused(() -> read(fields, json), cause);
  }

  static void assertRefused(Runnable reading, Cause cause) {
    assertThatThrownBy(reading::run)
        .isInstanceOfSatisfying(
            BadRecordException.class, e -> assertThat(e.reason()).isEqualTo(cause));
  }

  @Test
  void otherEncodingsAreRefused() {
    String json = "{\"text\":\"café\"}";
    assertRefused(() -> read("text", json.getBytes(ISO_8859_1)), Cause.UNREADABLE);
    assertRefused(() -> read("text", json.getBytes(UTF_16LE)), Cause.UNREADABLE);
  }

  @Test
  void aByteOrderMarkAndAReplacementCharacterSurvive() {
    assertThat(masked(read("text", "\ufeff{\"text\":\"\ufffd bad\"}")))
        .isEqualTo("\ufeff{\"text\":\"\ufffd *\"}");
  }

  @Test
  void deepNestingIsRefused() {
    assertRefused(() -> read("text", "{\"a\":" + "[".repeat(1_000_000)), Cause.UNREADABLE);
  }

  @Test
  void theTextLimitCountsUtf8Bytes() {
    String atLimit = "é".repeat(32 << 10);
    assertThat(read("text", "{\"text\":\"" + atLimit + "\"}").texts()).hasSize(1);
    assertRefused(() -> read("text", "{\"text\":\"" + atLimit + "a\"}"), Cause.TEXT_TOO_LONG);
  }

  @Test
  void labelsMayBeNumbers() {
    Message message =
        read("text", "{\"text\":\"\",\"user\":42,\"scope\":\"a/b\",\"lang\":\"\",\"id\":null}");
    assertThat(Arrays.stream(Label.values()).map(message::get))
        .containsExactly("42", "a/b", null, null);
  }

  @Property(seed = "1", tries = 300)
  void anyTextIsReadAndWrittenAsJacksonWould(
      @ForAll("awkward") String before, @ForAll("awkward") String after) throws IOException {
    Message message = read("text", JACKSON.writeValueAsBytes(Map.of("text", before)));
    assertThat(message.texts().get(0).value()).isEqualTo(before);
    assertThat(JACKSON.readTree(message.with(List.of(after))).get("text").asText())
        .isEqualTo(after);
  }

  @Provide
  Arbitrary<String> awkward() {
    return Arbitraries.of("a", "\"", "\\", "/", "\n", "\0", "é", "😀", "😁", "\ud83d", "u")
        .list()
        .ofMaxSize(8)
        .map(pieces -> String.join("", pieces));
  }

  @Test
  void acceptsExactlyWhatJacksonAccepts() {
    String valid = "{\"a\":[1,-0.5e+3,true,false,null,{}],\"b\":\"x\\n\\u00e9\",\"c\":{\"d\":[]}}";
    for (int at = 1; at < valid.length(); at++) {
      for (char c : "{}[]\",:\\ 0-+.eEun\t/".toCharArray()) {
        String head = valid.substring(0, at);
        for (String json :
            List.of(
                head,
                head + valid.substring(at + 1),
                head + c + valid.substring(at),
                head + c + valid.substring(at + 1))) {
          assertThat(succeeds(() -> JsonScanner.scan(json.getBytes(UTF_8), FieldTree.UNMAPPED)))
              .as(json)
              .isEqualTo(succeeds(() -> JACKSON.readTree(json)));
        }
      }
    }
  }

  private static boolean succeeds(Callable<?> reading) {
    try {
      reading.call();
      return true;
    } catch (BadRecordException | IOException e) {
      return false;
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }
}
