package dev.weir.topology.internal.users;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.streams.KeyValue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
  private Chat chat;

  private void start(String... settings) {
    chat =
        new Chat(
            Stream.concat(Stream.of("users.preset=manual"), Stream.of(settings))
                .toArray(String[]::new));
  }

  @AfterEach
  void stop() {
    chat.close();
  }

  @Test
  void everythingIsOffByDefault() {
    chat = new Chat();
    assertThat(chat.sayTimes(30, "ann", " walrus ")).containsOnly(" ****** ");
    assertThat(chat.weir.driver().getAllStateStores()).containsOnlyKeys("weir-rules");
  }

  @Test
  void chatAllowsABurstOfFiveAndThenOneASecond() {
    start("users.preset=chat");
    assertThat(Stream.of("a", "b", "c", "d", "e", "f").map(text -> chat.say("ann", text)))
        .containsExactly("a", "b", "c", "d", "e", "[rate 1000]");
    assertThat(chat.say("bob", "f")).isEqualTo("f");
    chat.passMillis(999);
    assertThat(chat.say("ann", "f")).isEqualTo("[rate 1]");
    chat.passMillis(1);
    assertThat(chat.say("ann", "f")).isEqualTo("f");
    assertThat(chat.say("ann", "g")).isEqualTo("[rate 1000]");
  }

  @Test
  void aLongMessageCountsForMoreButCanAlwaysBeSent() {
    start("users.burst=5", "users.long-message=10");
    assertThat(chat.say("ann", "x".repeat(35))).startsWith("x");
    assertThat(chat.sayTimes(2, "ann", "hi")).containsExactly("hi", "[rate 1000]");
    assertThat(chat.say("bob", "x".repeat(500))).startsWith("x");
    assertThat(chat.say("bob", "hi")).isEqualTo("[rate 1000]");
  }

  @Test
  void aScopesPolicyChangesALimitLive() {
    start();
    assertThat(chat.sayTimes(2, "ann", "hi")).containsOnly("hi");
    chat.weir.rule("p", "{'kind':'policy','scope':'room','slowMode':'30s'}");
    assertThat(chat.say("ann", "hi")).isEqualTo("hi");
    chat.passMillis(10_000);
    assertThat(chat.say("ann", "hi")).isEqualTo("[slow-mode 20000]");
    assertThat(chat.say("ann", "elsewhere", "hi", chat.now())).isEqualTo("hi");
    chat.weir.rule("p", null);
    assertThat(chat.say("ann", "hi")).isEqualTo("hi");
  }

  @Test
  void aNearIdenticalRepeatIsBlockedWithinTheWindow() {
    start("users.repeat-window=30s");
    chat.say("ann", "buy cheap gold at my shop today");
    chat.passMillis(5_000);
    assertThat(chat.say("ann", "BUY cheap gold at my shop today!!")).startsWith("BUY");
    assertThat(chat.say("ann", "how is everybody")).startsWith("how");
    assertThat(chat.say("ann", "buy cheeeap gold at my shop today 3")).isEqualTo("[repeat 25000]");
    chat.passMillis(25_000);
    assertThat(chat.say("ann", "buy cheap gold at my shop today")).startsWith("buy");
  }

  @Test
  void theShapeOfAMessageIsChecked() {
    start("users.preset=chat", "users.burst=0");
    assertThat(chat.say("ann", " \n\u200b\u3164")).isEqualTo("[empty]");
    assertThat(chat.say("ann", null)).isEqualTo("null");
    assertThat(chat.say("ann", "\n a walrus\u00a0")).isEqualTo("a ******");
    assertThat(chat.say("ann", "ab ".repeat(700))).isEqualTo("[too-long]");
    assertThat(chat.say("ann", "\ufdfd ".repeat(300))).isEqualTo("[too-wide]");
    assertThat(chat.say("ann", "ab".repeat(200))).isEqualTo("[too-wide]");
    assertThat(chat.say("ann", "日本語".repeat(200))).startsWith("日本語");
  }

  @Test
  void aMessageWithoutAUserOrFromAnExemptOneSkipsTheChecks() {
    start("users.preset=chat", "filter.exempt=bot");
    assertThat(chat.sayTimes(10, null, " ")).containsOnly(" ");
    assertThat(chat.sayTimes(10, "bot", " ")).containsOnly(" ");
    assertThat(chat.stored(Users.LIMITS_STORE)).isEmpty();
  }

  @Test
  void catchingUpOnABacklogLimitsAndMutesNobody() {
    start("users.preset=chat");
    for (int i = 100; i > 0; i--) {
      Instant sent = chat.now().minus(Duration.ofMinutes(10L * i));
      assertThat(chat.say("ann", "room", "walrus", sent)).isEqualTo("******");
    }
    assertThat(chat.sanctions()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {-1_000_000, -100, 100, 1_000_000_000})
  void aStrayTimestampDoesNoLastingHarm(long seconds) {
    start("users.slow-mode=5s", "users.burst=1", "users.repeat-window=5s", "users.repeats=0");
    assertThat(chat.say("ann", "room", "hi", chat.now().plusSeconds(seconds))).isEqualTo("hi");
    assertThat(chat.sayTimes(2, "ann", "hi")).containsExactly("hi", "[repeat 5000]");
    chat.passMillis(5_000);
    assertThat(chat.say("ann", "hi")).isEqualTo("hi");
  }

  @Test
  void theStoreHoldsNeitherTextNorNamesAndHasBoundedEntries() {
    start("users.repeat-window=1h");
    for (int i = 0; i < 40; i++) {
      chat.say("annabel".repeat(1_000), "secret " + UUID.nameUUIDFromBytes(new byte[i]));
    }
    KeyValue<byte[], byte[]> entry = chat.stored(Users.LIMITS_STORE).get(0);
    assertThat(new String(entry.key, ISO_8859_1) + new String(entry.value, ISO_8859_1))
        .doesNotContain("annabel", "secret")
        .hasSizeLessThan(600);
  }

  @Test
  void idleUsersExpireASliceAtATime() {
    start("users.burst=5");
    IntStream.range(0, 1_200).forEach(i -> chat.say("user" + i, "hi"));
    chat.passMillis(1_000);
    chat.pass(Duration.ofMinutes(9));
    assertThat(chat.stored(Users.LIMITS_STORE)).hasSize(1_200);
    chat.say("user7", "still here");
    chat.pass(Duration.ofMinutes(2));
    assertThat(chat.stored(Users.LIMITS_STORE)).hasSizeBetween(200, 1_199);
    chat.passMillis(1_000);
    chat.passMillis(1_000);
    assertThat(chat.stored(Users.LIMITS_STORE)).hasSize(1);
  }
}
