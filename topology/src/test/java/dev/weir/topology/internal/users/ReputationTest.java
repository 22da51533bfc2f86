package dev.weir.topology.internal.users;

import static dev.weir.topology.Harness.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.topology.Harness;
import dev.weir.topology.internal.users.Sanction.Kind;
import dev.weir.topology.internal.users.state.Fingerprint;
import dev.weir.topology.internal.users.state.Reputation;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ReputationTest {
  private static final String MUTED = "[muted 600000]";

  private final Chat chat =
      new Chat("users.preset=chat", "users.burst=0", "users.repeat-window=0s");

  @AfterEach
  void stop() {
    chat.close();
  }

  private double suspicion(String user) {
    byte[] stored =
        chat.weir
            .driver()
            .<byte[], byte[]>getKeyValueStore(Users.REPUTATION_STORE)
            .get(Fingerprint.of(user).bytes());
    return stored == null ? 0 : Reputation.read(stored).suspicionAt(chat.now().toEpochMilli());
  }

  private void getMuted(String user) {
    chat.sayTimes(4, user, "narwhal");
    assertThat(chat.say(user, "hello")).isEqualTo(MUTED);
  }

  @Test
  void suspicionRisesBySeverityAndDisguiseAndDecays() {
    chat.say("plain", "walrus walrus walrus");
    chat.say("disguised", "w4lrus");
    chat.say("severe", "narwhal");
    assertThat(Stream.of("plain", "disguised", "severe").map(this::suspicion))
        .containsExactly(2.0, 3.0, 5.0);
    chat.pass(Duration.ofMinutes(10));
    assertThat(suspicion("severe")).isEqualTo(2.5);
  }

  @Test
  void aUserIsFilteredStrictlyThenRestrictedThenMutedThenFreeAgain() {
    chat.weir.rule("f", "{'term':'otter','action':'flag','severity':'mild'}");
    chat.weir.rule("ok", "{'kind':'safe','term':'sorry all'}");
    chat.weir.rule("m", "{'kind':'policy','mask':'keep-first'}");
    assertThat(chat.say("ann", "otter narwhel walrus")).isEqualTo("otter narwhel w*****");

    chat.sayTimes(2, "ann", "walrus");
    assertThat(chat.say("ann", "otter narwhel walrus")).isEqualTo("***** ******* ******");

    chat.sayTimes(2, "ann", "walrus");
    assertThat(chat.say("ann", "purple monkey")).isEqualTo("[restricted 300000]");
    assertThat(chat.say("ann", "sorry all")).isEqualTo("sorry all");

    chat.sayTimes(4, "ann", "walrus");
    assertThat(chat.say("ann", "sorry all")).isEqualTo(MUTED);
    assertThat(chat.say("bob", "purple monkey")).isEqualTo("purple monkey");

    chat.pass(Duration.ofMinutes(10));
    assertThat(chat.say("ann", "purple monkey")).isEqualTo("purple monkey");
    assertThat(chat.sanctions()).containsExactly("strict", "safe-only", "mute", "over");
  }

  @Test
  void whatASanctionCausesDoesNotFeedIt() {
    chat.sayTimes(3, "strict", "walrus");
    assertThat(chat.sayTimes(20, "strict", "narwhel")).containsOnly("*******");
    chat.sayTimes(6, "restricted", "walrus");
    assertThat(chat.sayTimes(20, "restricted", "purple monkey"))
        .containsOnly("[restricted 300000]");
    getMuted("muted");
    chat.sayTimes(20, "muted", "narwhal");
    assertThat(Stream.of("strict", "restricted", "muted").map(this::suspicion))
        .containsExactly(6.0, 12.0, 20.0);
  }

  @Test
  void floodingAddsALittle() {
    chat.weir.rule("p", "{'kind':'policy','burst':1}");
    chat.sayTimes(5, "ann", "hi");
    assertThat(suspicion("ann")).isEqualTo(1.0);
  }

  @Test
  void eachReporterCountsOnce() {
    IntStream.range(0, 30).forEach(i -> chat.report("ann", "bob"));
    chat.report("ann", "ann");
    assertThat(suspicion("ann")).isEqualTo(2.0);
    IntStream.range(0, 9).forEach(i -> chat.report("ann", "other" + i));
    assertThat(chat.say("ann", "hello")).isEqualTo(MUTED);
  }

  @Test
  void badReportsSanctionsAndOffencesStopNothing() {
    chat.weir.pipe("user-reports", null, bytes("{\"user\":\"ann\"}"), chat.now());
    chat.weir.pipe("user-offences", null, bytes("{}"), chat.now());
    chat.weir.pipe("user-sanctions", bytes("ann"), bytes("{\"kind\":\"mute\"}"), chat.now());
    chat.weir.pipe(
        "user-sanctions",
        bytes("moderator/ann"),
        bytes("{\"kind\":\"mute\",\"untill\":\"x\"}"),
        chat.now());
    assertThat(Harness.headers(chat.weir.read("moderation-dead-letters").get(0)))
        .contains("weir.detail=not a report: the field reporter is missing or empty");
    assertThat(chat.say("ann", "hello")).isEqualTo("hello");
    chat.decide("bob", Sanction.Kind.MUTE, Sanction.FOREVER);
    assertThat(chat.rejectedSanctions).isEqualTo(2);
  }

  @Test
  void thePolicyOfTheOffencesScopeSetsTheThresholds() {
    chat.weir.rule("p", "{'kind':'policy','scope':'kids','muteAt':2,'muteFor':'1h'}");
    chat.say("ann", "kids", "walrus", chat.now());
    chat.say("bob", "walrus");
    assertThat(chat.say("ann", "hello")).isEqualTo("[muted 3600000]");
    assertThat(chat.say("bob", "hello")).isEqualTo("hello");
  }

  @Test
  void aTimestampFromTheFutureNeitherLengthensNorEscapesAMute() {
    Instant future = chat.now().plus(Duration.ofDays(10_000));
    IntStream.range(0, 4).forEach(i -> chat.say("ann", "room", "narwhal", future));
    assertThat(chat.say("ann", "room", "hello", future)).isEqualTo(MUTED);
    chat.pass(Duration.ofMinutes(10));
    assertThat(chat.say("ann", "hello")).isEqualTo("hello");
  }

  @Test
  void aSanctionThatIsOverBeforeItIsKnownIsNotIssued() {
    IntStream.range(0, 10)
        .forEach(i -> chat.say("ann", "room", "narwhal", chat.now().minusSeconds(86_400)));
    assertThat(chat.sanctions()).isEmpty();
  }

  @Test
  void anUnmuteStandsUntilThereAreNewOffencesEnough() {
    IntStream.range(0, 10).forEach(i -> chat.report("ann", "mob" + i));
    chat.passMillis(1);
    Instant before = chat.now();
    chat.decide("ann", Kind.UNMUTE, Sanction.FOREVER);

    // A sanction and offences that were on their way, and the same reporters again.
    Sanction late =
        new Sanction("ann", Kind.MUTE, "", chat.now().toEpochMilli(), Sanction.FOREVER, 0);
    chat.weir.pipe("user-sanctions", Sanctions.automaticKey("ann"), late.toJson(), chat.now());
    IntStream.range(0, 10).forEach(i -> chat.say("ann", "room", "narwhal", before));
    IntStream.range(0, 10).forEach(i -> chat.report("ann", "mob" + i));
    assertThat(chat.say("ann", "a walrus")).isEqualTo("a ******");
    assertThat(suspicion("ann")).isEqualTo(2.0);

    getMuted("ann");
  }

  @Test
  void aModeratorsMuteIsNeitherShortenedNorLengthened() {
    getMuted("ann");
    getMuted("bob");
    chat.decide("ann", Kind.MUTE, Sanction.FOREVER);
    chat.decide("bob", Kind.MUTE, chat.now().plusSeconds(60).toEpochMilli());
    chat.passMillis(60_000);
    assertThat(chat.say("bob", "hello")).isEqualTo("hello");
    chat.pass(Duration.ofDays(30));
    assertThat(chat.say("ann", "hello")).isEqualTo("[muted]");
  }

  @Test
  void aTrustedUserIsStillFilteredButNeverLimitedOrSanctioned() {
    chat.weir.rule("p", "{'kind':'policy','burst':1}");
    chat.decide("ann", Kind.TRUST, Sanction.FOREVER);
    IntStream.range(0, 20).forEach(i -> chat.report("ann", "mob" + i));
    assertThat(chat.sayTimes(20, "ann", "narwhal")).containsOnly("*******");
    assertThat(chat.sanctions()).isEmpty();
  }

  @Test
  void forgettingErasesOneUserFromBothStores() {
    chat.weir.rule("p", "{'kind':'policy','burst':100}");
    chat.say("ann", "elsewhere", "hi", chat.now());
    getMuted("ann");
    chat.say("bob", "walrus");
    chat.weir.pipe(
        "user-sanctions",
        Sanctions.forgetKey(Fingerprint.of("ann")),
        Sanctions.forgetValue(),
        chat.now());
    chat.passMillis(1_000);
    for (String store : List.of(Users.LIMITS_STORE, Users.REPUTATION_STORE)) {
      assertThat(chat.stored(store))
          .map(entry -> Fingerprint.read(entry.key))
          .containsExactly(Fingerprint.of("bob"));
    }
    assertThat(chat.say("ann", "walrus")).isEqualTo("******");
    assertThat(suspicion("ann")).isEqualTo(2.0);

    chat.sanctions();
    chat.pass(Duration.ofDays(8));
    assertThat(chat.sanctions()).as("the order to forget goes too").containsExactly("over");
    assertThat(chat.stored(Users.REPUTATION_STORE)).isEmpty();
  }

  @Test
  void anyNameCanBeMuted() {
    getMuted("x".repeat(900_000));
    getMuted("a/b 😀");
    assertThat(chat.weir.read("user-sanctions")).allMatch(record -> record.value().length < 1_000);
  }
}
