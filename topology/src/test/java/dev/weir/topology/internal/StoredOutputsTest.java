package dev.weir.topology.internal;

import static dev.weir.topology.Harness.bytes;
import static dev.weir.topology.Harness.json;
import static dev.weir.topology.Harness.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weir.topology.Harness;
import java.io.IOException;
import java.io.InputStream;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * Readers rely on all that the first release wrote. More may be added; the sample never changes.
 */
class StoredOutputsTest {
  private static final String DEAD_LETTERS = "moderation-dead-letters";
  private static final Header TRACE = new RecordHeader("trace", bytes("1"));

  private final Harness weir = new Harness(Observer.NONE);

  @AfterEach
  void close() {
    weir.close();
  }

  @Test
  void aMaskedMessageHasItsHeadersEventAndRuleSetVersion() throws IOException {
    weir.rule("block:walrus", "{'term':'walrus'}");
    weir.send("{'text':'a w4lrus','id':7,'user':'ann','scope':'acme/general'}");

    assertHolds("delivered", headers(weir.read("censored-messages").get(0)));
    assertHolds("flagged", weir.flagged().get(0));
  }

  @Test
  void aDeadLetterHasItsHeaders() throws IOException {
    weir.send("{}", TRACE, new RecordHeader("weir.action", bytes("pass")));

    JsonNode headers = headers(weir.read(DEAD_LETTERS).get(0));
    assertHolds("deadLetter", headers);
    assertThat(headers.path("weir.detail").asText()).isNotEmpty();
  }

  @Test
  void aLargeDeadLetterComesInParts() throws IOException {
    String large = "x".repeat(1 << 20);
    weir.send(large, TRACE);

    var parts = weir.read(DEAD_LETTERS);
    assertHolds("firstPart", headers(parts.get(0)));
    JsonNode joined = json(text(parts.get(0).value()) + text(parts.get(1).value()));
    assertHolds("joinedParts", joined);
    assertThat(joined.path("value").binaryValue()).isEqualTo(bytes(large));
  }

  private static JsonNode headers(TestRecord<byte[], byte[]> record) {
    ObjectNode headers = JsonNodeFactory.instance.objectNode();
    record.headers().forEach(header -> headers.put(header.key(), text(header.value())));
    return headers;
  }

  private static void assertHolds(String sample, JsonNode actual) throws IOException {
    try (InputStream in = Harness.class.getResourceAsStream("/stored/outputs-1.json")) {
      assertHolds(sample, json(text(in.readAllBytes())).get(sample), actual);
    }
  }

  private static void assertHolds(String path, JsonNode stored, JsonNode actual) {
    if (stored.isObject()) {
      for (var field : stored.properties()) {
        assertHolds(path + "." + field.getKey(), field.getValue(), actual.path(field.getKey()));
      }
    } else if (stored.isArray()) {
      assertThat(actual.size()).as(path).isEqualTo(stored.size());
      for (int i = 0; i < stored.size(); i++) {
        assertHolds(path, stored.get(i), actual.get(i));
      }
    } else {
      assertThat(actual.toString()).as(path).isEqualTo(stored.toString());
    }
  }
}
