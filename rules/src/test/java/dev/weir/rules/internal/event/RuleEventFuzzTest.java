package dev.weir.rules.internal.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.weir.rules.internal.book.RuleBook;
import dev.weir.rules.internal.book.Scope;
import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** Any other failure on a rule event would stop every instance, again after each restart. */
class RuleEventFuzzTest {
  private static final Settings SETTINGS =
      Settings.of(Map.of("filter.languages", "none"), PolicyFields.TABLE);

  static Stream<byte[]> seeds() {
    return Stream.concat(
            StoredEvents.lines().stream(),
            Stream.of(
                "{\"kind\":\"policy\",\"usersPreset\":\"chat\",\"burst\":3,\"slowMode\":\"5s\"}",
                "{\"kind\":\"policy\",\"category\":\"x\",\"action\":\"flag\",\"exempt\":[1.5,true]}",
                "{\"term\":\"*海象 \\u00e9\\u0301😀ß*\",\"inflect\":\"yes\",\"lang\":\"pt-BR\"}",
                "{\"kind\":\"policy\",\"exempt\":[1e999,12345678901234567890,-0.0]}",
                "{\"kind\":\"policy\",\"exempt\":[\"\\ud800\"],\"mask\":\"fixed:\\udc00\"}",
                "{\"kind\":\"policy\",\"actions\":{\"a=flag,b\":\"block\"}}",
                "{\"kind\":\"policy\",\"category\":\"a.mild\",\"action\":\"block\"}",
                "{\"kind\":\"regex\",\"term\":\"a\\n\",\"replacement\":\"\\r\"}",
                "{\"kind\":\"alias\",\"term\":\"ph\",\"as\":\"|\\u200d=\"}"))
        .map(seed -> seed.getBytes(UTF_8));
  }

  @MethodSource("seeds")
  @FuzzTest
  void anEventIsRejectedInOneLineOrElseCanBePublishedAndUsed(byte[] json) {
    RuleEvent event;
    try {
      event = RuleEvent.parse(json);
    } catch (BadInputException e) {
      assertEquals(Printable.line(e.getMessage()), e.getMessage());
      return;
    }
    assertEquals(event, RuleEvent.parse(event.toJson()));

    RuleBook book = new RuleBook(SETTINGS, InstantSource.fixed(Instant.EPOCH));
    book.put("other", RuleEvent.of(Map.of("term", "walrus")));
    book.put(event.defaultId(), event);
    Scope scope = book.compile().scope(event.scope());
    scope.judge("a walrus " + event.term() + " " + event.as(), event.lang(), "ann").censored();
  }
}
