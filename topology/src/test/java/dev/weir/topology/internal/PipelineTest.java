package dev.weir.topology.internal;

import static dev.weir.topology.Harness.START;
import static dev.weir.topology.Harness.bytes;
import static dev.weir.topology.Harness.headers;
import static dev.weir.topology.Harness.json;
import static dev.weir.topology.Harness.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weir.filter.Action;
import dev.weir.filter.Match;
import dev.weir.rules.internal.book.RuleSet;
import dev.weir.topology.Harness;
import dev.weir.topology.internal.format.Cause;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PipelineTest {
  private static final String CENSORED = "censored-messages";
  private static final String DEAD = "moderation-dead-letters";

  private final List<String> heard = new CopyOnWriteArrayList<>();
  private final Observer observer =
      new Observer() {
        @Override
        public void judged(Action action, long filterNanos, long delayMillis) {
          heard.add(action.name());
        }

        @Override
        public void matched(Match match, boolean shadow) {
          heard.add(match.term());
        }

        @Override
        public void deadLettered(Cause cause) {
          heard.add(cause.name());
        }

        @Override
        public void ruleRejected() {
          heard.add("rejected");
        }
      };
  private Harness weir;

  private void start(String... settings) {
    weir = new Harness(observer, settings);
    weir.rule("w", "{'term':'walrus'}");
  }

  @AfterEach
  void stop() {
    weir.close();
  }

  private static Header header(String name, String value) {
    return new RecordHeader(name, bytes(value));
  }

  @Test
  void eachActionHasItsFate() {
    start();
    weir.rule("f", "{'term':'otter','action':'flag'}");
    weir.rule("b", "{'term':'seal','action':'block'}");
    List.of("hello", "an otter", "a w4lrus", "a seal")
        .forEach(t -> weir.send("{'text':'" + t + "'}"));
    assertThat(weir.censored())
        .containsExactly("{'text':'hello'}", "{'text':'an otter'}", "{'text':'a ******'}");
    assertThat(weir.flagged())
        .extracting(e -> e.get("action").asText())
        .containsExactly("flag", "mask", "block");
    assertThat(heard).containsExactly("PASS", "FLAG", "otter", "MASK", "walrus", "BLOCK", "seal");
  }

  @Test
  void keyTimestampAndHeadersSurviveButForgedOnesDoNot() {
    start();
    weir.send(
        "{'text':'walrus'}",
        header("trace", "1"),
        header("weir.action", "pass"),
        header("WEIR.Rules", "x"),
        header("trace", null));
    TestRecord<byte[], byte[]> out = weir.read(CENSORED).get(0);
    assertThat(text(out.key())).isEqualTo("room");
    assertThat(out.getRecordTime()).isEqualTo(START);
    String version = weir.flagged().get(0).get("rules").asText();
    assertThat(headers(out))
        .containsExactly("trace=1", "trace=null", "weir.action=mask", "weir.rules=" + version);
  }

  @Test
  void aFlaggedEventSaysWhatWhoAndWhere() {
    start("fields.text=title,body.text", "fields.user=by.name");
    weir.send("{'title':'hi','body':{'text':'a w4lrus'},'by':{'name':'ann'},'scope':'a/b','id':7}");
    ObjectNode event = (ObjectNode) weir.flagged().get(0);
    assertThat(event.remove("rules").asText()).matches("[0-9a-f]{16}");
    assertThat(event)
        .isEqualTo(
            json(
                """
                {"action":"mask","reason":"match","shadow":false,"retryAfterMs":null,"id":"7",
                 "user":"ann","scope":"a/b","lang":null,"texts":[
                  {"field":"title","original":"hi","censored":"hi","matches":[]},
                  {"field":"body.text","original":"a w4lrus","censored":"a ******","matches":[
                    {"term":"walrus","raw":"w4lrus","start":2,"end":8,"category":"profane",
                     "severity":"moderate","action":"mask","shadow":false,"disguised":true,
                     "lang":null,"rule":"w"}]}],
                 "truncated":false,"topic":"user-messages","partition":0,"offset":0,
                 "timestamp":1893456000000}
                """));
  }

  @Test
  void aShadowRuleReportsAndChangesNothing() {
    start();
    weir.rule("s", "{'term':'otter','shadow':true}");
    weir.send("{'text':'otter'}");
    assertThat(weir.censored()).containsExactly("{'text':'otter'}");
    JsonNode event = weir.flagged().get(0);
    assertThat(
            List.of("/action", "/shadow", "/texts/0/matches/0/action", "/texts/0/matches/0/shadow"))
        .map(path -> event.at(path).asText())
        .containsExactly("pass", "true", "mask", "true");
  }

  @Test
  void aMessageIsJudgedInItsScope() {
    start();
    weir.rule("k", "{'kind':'policy','scope':'kids','safeOnly':true}");
    weir.send("{'text':'purple monkey','scope':'kids/art'}");
    weir.send("{'text':'purple monkey','scope':'adults'}");
    assertThat(weir.censored()).singleElement().asString().contains("adults");
    assertThat(weir.flagged())
        .extracting(e -> e.get("reason").asText())
        .containsExactly("safe-only");
  }

  @Test
  void nullKeysNullTextsAndTombstonesPassThrough() {
    start();
    weir.pipe("user-messages", null, bytes("{\"text\":null}"), START);
    weir.pipe("user-messages", bytes("gone"), null, START);
    weir.pipe("user-messages", null, null, START);
    assertThat(weir.read(CENSORED))
        .map(record -> text(record.key()) + " " + text(record.value()))
        .containsExactly("null {\"text\":null}", "gone null", "null null");
  }

  @Test
  void plainTextIsReadOnlyWhereItIsConfigured() {
    start("input.topics=user-messages,lines", "input.text-topics=lines");
    weir.pipe("lines", null, bytes("a \"walrus\""), START);
    weir.send("a walrus");
    assertThat(weir.censored()).containsExactly("a '******'");
    assertThat(heard).endsWith("UNREADABLE");
  }

  @Test
  void aDeadLetterIsWholeAndThePipelineGoesOn() {
    start();
    weir.send("{'body':'walrus'}", header("trace", "1"), header("weir.cause", "forged"));
    weir.send("{'text':'next'}");
    TestRecord<byte[], byte[]> letter = weir.read(DEAD).get(0);
    assertThat(text(letter.key()) + text(letter.value())).isEqualTo("room{\"body\":\"walrus\"}");
    assertThat(headers(letter))
        .containsExactly(
            "trace=1",
            "weir.original.weir.cause=forged",
            "weir.cause=missing-text",
            "weir.detail=there is no field text; check fields.text, where a final ? makes a field optional",
            "weir.source.topic=user-messages",
            "weir.source.partition=0",
            "weir.source.offset=0");
    assertThat(weir.censored()).containsExactly("{'text':'next'}");
  }

  @Test
  void avroWithoutARegistryIsADeadLetter() {
    start();
    weir.pipe("user-messages", null, new byte[] {0, 0, 0, 0, 1, 0}, START);
    assertThat(headers(weir.read(DEAD).get(0))).contains("weir.cause=unknown-schema");
  }

  @Test
  void aBadRuleIsSkippedAndCountedAndATombstoneRemovesAGoodOne() {
    start();
    weir.rule("broken", "{'term':");
    weir.rule("empty", "{'term':' '}");
    weir.send("{'text':'walrus'}");
    weir.rule("w", null);
    weir.send("{'text':'walrus'}");
    assertThat(heard).startsWith("rejected", "rejected", "MASK");
    assertThat(weir.censored()).containsExactly("{'text':'******'}", "{'text':'walrus'}");
  }

  @Test
  void aBurstOfRulesCompilesAFewTimes() {
    AtomicInteger compiles = new AtomicInteger();
    weir =
        new Harness(
            new Observer() {
              @Override
              public void rulesApplied(RuleSet rules, int rejected, Duration took) {
                compiles.incrementAndGet();
              }
            });
    long start = System.nanoTime();
    for (int i = 0; i < 1_000; i++) {
      weir.pipe("moderation-rules", bytes("r" + i), bytes("{\"term\":\"word" + i + "\"}"), START);
    }
    weir.rule("last", "{'term':'walrus'}");
    // A compile follows a gap of 10 ms at the soonest, so a slow machine is allowed more of them.
    assertThat(compiles.get())
        .isLessThanOrEqualTo(2 + (int) ((System.nanoTime() - start) / 10_000_000));
    weir.send("{'text':'word999 walrus'}");
    assertThat(weir.censored()).containsExactly("{'text':'******* ******'}");
  }

  @Test
  void aFlaggedEventIsCutToFit() {
    start("kafka.max.request.size=20000");
    weir.send("{'text':'" + "walrus ".repeat(2_500) + "'}");
    assertThat(weir.censored()).containsExactly("{'text':'" + "****** ".repeat(2_500) + "'}");
    byte[] event = weir.read("flagged-content").get(0).value();
    assertThat(event.length).isLessThan(20_000);
    assertThat(json(text(event)).get("truncated").asBoolean()).isTrue();
    assertThat(json(text(event)).at("/texts/0/original").asText()).startsWith("walrus walrus");
  }

  @Test
  void aDeadLetterThatWouldNotFitComesInParts() throws IOException {
    start("kafka.max.request.size=20000");
    byte[] key = new byte[9_000];
    byte[] value = new byte[10_900];
    new Random(1).nextBytes(key);
    new Random(2).nextBytes(value);
    weir.pipe("user-messages", key, value, START, header("trace", "1"));
    List<TestRecord<byte[], byte[]>> parts = weir.read(DEAD);
    assertThat(parts).allMatch(part -> part.value().length < 20_000);
    assertThat(parts)
        .flatMap(Harness::headers)
        .containsSubsequence("weir.part=1/2", "weir.part=2/2");
    JsonNode whole = json(text(parts.get(0).value()) + text(parts.get(1).value()));
    assertThat(whole.get("key").binaryValue()).isEqualTo(key);
    assertThat(whole.get("value").binaryValue()).isEqualTo(value);
    assertThat(whole.get("headers")).hasToString("[{\"name\":\"trace\",\"value\":\"MQ==\"}]");
  }

  @Test
  void aMaskedFormThatWouldNotFitIsADeadLetter() {
    start("kafka.max.request.size=20000", "filter.mask=fixed:[removed by a moderator]");
    weir.send("{'text':'" + "walrus ".repeat(2_000) + "'}");
    assertThat(weir.censored()).isEmpty();
    assertThat(weir.flagged()).isEmpty();
    assertThat(headers(weir.read(DEAD).get(0))).contains("weir.cause=record-too-large");
  }
}
