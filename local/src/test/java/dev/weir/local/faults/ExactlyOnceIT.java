package dev.weir.local.faults;

import static dev.weir.local.SharedCluster.bytes;
import static dev.weir.local.SharedCluster.get;
import static dev.weir.local.faults.Message.avro;
import static dev.weir.local.faults.Message.blocked;
import static dev.weir.local.faults.Message.dead;
import static dev.weir.local.faults.Message.json;
import static dev.weir.local.faults.Message.masked;
import static dev.weir.local.faults.Message.passed;
import static dev.weir.local.faults.Message.saidBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.local.WeirProcess;
import dev.weir.local.faults.Site.Instance;
import dev.weir.local.internal.cli.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.internals.BuiltInPartitioner;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * One fault after another, in one unbroken flow through two instances. Each test shows that its
 * fault took place. After each, every message since the start is checked again.
 */
@EnabledIfSystemProperty(named = "weir.faults", matches = "true")
class ExactlyOnceIT {
  /** With a key of three bytes and its number, a value of this size all but fills a batch. */
  private static final int LARGEST = 1_048_490;

  private static Site site;

  private final Instance one = site.instances.get(0);
  private final Instance other = site.instances.get(1);

  @BeforeAll
  static void start() throws Exception {
    site = new Site(Map.of("users.preset", "chat"));
    site.start("a");
    site.start("b");
    site.traffic.flow(site.newSchema());
    site.awaitAllAtWork();
    site.check();
  }

  @AfterEach
  void bothAreAtWorkAndEveryMessageHasComeOutOnce() throws Exception {
    site.awaitAllAtWork();
    site.check();
  }

  @AfterAll
  static void nothingMoreComesOut() throws Exception {
    try (Site closing = site) {
      assertThat(closing.finish()).isEmpty();
    }
  }

  @Test
  void anInstanceIsKilledInATransactionAndComesBackOnItsState() throws Exception {
    freezeInATransaction(one);
    assertThat(site.end(one, "KILL")).isEqualTo(137);

    site.awaitSoleOwner(other);
    site.check();
    assertThat(storeFiles(one)).isNotEmpty();
    site.start(one.name());
  }

  @Test
  void anInstanceIsPausedPastItsSessionAndWakesToNewRules() throws Exception {
    freezeInATransaction(one);
    try {
      site.awaitSoleOwner(other);
      site.publish(Site.RULES, "asleep", "{'term': 'dormouse'}");
      site.check();
    } finally {
      one.process().signal("CONT");
    }

    site.awaitAllAtWork();
    assertThat(one.process().log()).containsIgnoringCase("fenced");
    toEachPartition(masked("dormouse", Message::json));
  }

  @Test
  void anInstanceIsAddedAndThenStopped() throws Exception {
    Instance third = site.start("c");
    site.awaitAllAtWork();
    site.check();
    assertThat(third.process().metric("weir_messages_total")).isPositive();

    assertThat(site.end(third, "TERM")).isEqualTo(143);
  }

  @Test
  void theStateDirectoryOfAStoppedInstanceIsDeleted() throws Exception {
    assertThat(site.end(one, "TERM")).isEqualTo(143);
    deleteState(one);

    site.start(one.name());
    site.awaitAllAtWork();
    assertThat(storeFiles(one)).isNotEmpty();
  }

  @Test
  void theStoresOfAStoppedInstanceAreDamaged() throws Exception {
    assertThat(site.end(one, "TERM")).isEqualTo(143);
    List<Path> damaged = storeFiles(one);
    assertThat(damaged).isNotEmpty();
    for (Path file : damaged) {
      Files.writeString(file, "damaged");
    }

    Instance again = site.start(one.name());
    site.awaitAllAtWork();
    assertThat(again.process().log()).contains("Restoring it from Kafka");
  }

  @Test
  void everyBrokerIsStopped() throws Exception {
    Brokers.IDS.forEach(site.brokers::stop);
    try {
      for (Instance instance : site.instances) {
        WeirProcess weir = instance.process();
        site.await("the lag is unknown", () -> Double.isNaN(weir.metric("weir_consumer_lag")));
        assertThat(weir.get("/health/live").statusCode()).isEqualTo(200);
      }
    } finally {
      Brokers.IDS.forEach(site.brokers::start);
    }
  }

  @Test
  void theStateDirectoryOfARunningInstanceIsDeleted() throws Exception {
    deleteState(one);
    site.check();

    // Open files outlive their names. The loss shows when a store is next opened.
    assertThat(site.end(other, "TERM")).isEqualTo(143);
    site.awaitSoleOwner(one);
    site.check();
    assertThat(storeFiles(one)).isNotEmpty();
    assertThat(one.process().log()).contains("Restoring it from Kafka");
    site.start(other.name());
  }

  @Test
  void theLeaderOfAnInputPartitionIsStopped() throws Exception {
    int leader = firstPartition().leader().id();
    site.brokers.stop(leader);
    try {
      site.await(
          "another broker leads",
          () -> firstPartition().leader() != null && firstPartition().leader().id() != leader);
      assertThat(firstPartition().isr()).hasSize(2);
      site.check();
    } finally {
      site.brokers.start(leader);
    }
    site.await("the broker has caught up", () -> firstPartition().isr().size() == 3);
  }

  @Test
  void theRegistryIsAwayForLongerThanATransactionMayLast() throws Exception {
    int schema = site.newSchema();
    site.stopRegistry();
    List<Integer> waiting;
    try {
      site.check();
      waiting = toEachPartition(masked("shit", word -> avro(schema, word)));
      site.traffic.flow(schema);
      for (Instance instance : site.instances) {
        // The second warning comes after ten seconds, which is also a transaction's time-out.
        site.await(
            instance.name() + " has long waited",
            () -> instance.process().log().split("Waiting: ", -1).length > 2);
        assertThat(instance.process().get("/health/live").statusCode()).isEqualTo(200);
      }
      site.await("Kafka has aborted what was open", () -> site.uncommittedFor(0).isEmpty());
      assertThat(site.outcomes.soFar()).map(Seen::number).doesNotContainAnyElementsOf(waiting);
    } finally {
      site.startRegistry();
    }
  }

  @Test
  void poisonRecordsAreSetAsideWithTheirCause() throws Exception {
    int schema = site.newSchema();
    byte[] claimsTooMuch = avro(schema, "shit, and more");
    System.arraycopy(new byte[] {-2, -1, -1, -1, 7}, 0, claimsTooMuch, 5, 5);
    Map<String, List<byte[]>> poisons =
        Map.of(
            "unreadable",
            List.of(
                new byte[0],
                new byte[] {0, 0},
                new byte[] {'{', '"', 't', 'e', 'x', 't', '"', ':', '"', -1, '"', '}'},
                bytes("shit"),
                bytes("{\"text\":\"shit\",\"deep\":" + "[".repeat(100_000)),
                bytes("{\"text\":{\"hidden\":\"shit\"}}"),
                claimsTooMuch),
            "unknown-schema",
            List.of(avro(999_999, "shit"), avro(-1, "shit")),
            "missing-text",
            List.of(bytes("{\"body\":\"shit\"}")));
    Map<Integer, String> causes = new HashMap<>();
    poisons.forEach(
        (cause, values) ->
            values.forEach(
                value -> toEachPartition(dead(value)).forEach(n -> causes.put(n, cause))));
    toEachPartition(passed(null));
    site.publish("user-offences", "ann", "not an offence");

    site.check();
    assertThat(site.outcomes.reasons).containsAllEntriesOf(causes);
  }

  @Test
  void badRulesAndSanctionsAreCountedOnBothAndTheGoodOnesStay() throws Exception {
    site.publish(Site.RULES, "not-json", "{'term': ");
    site.publish(Site.RULES, "no-such-kind", "{'kind': 'what', 'term': 'number'}");
    site.publish(Site.RULES, "bad-regex", "{'kind': 'regex', 'term': '(number'}");
    site.publish(Site.RULES, "deep", "[".repeat(100_000));
    site.traffic.publish(Site.RULES, "unknown-schema", avro(999_999, "number"));
    double skipped = one.process().metric("weir_sanction_rejections_total");
    site.publish("user-sanctions", "no-prefix", "{'kind': 'mute'}");
    site.publish("user-sanctions", "moderator/ann", "{'kind': ");

    awaitOnBoth("weir_rules_rejected", 5);
    awaitOnBoth("weir_sanction_rejections_total", skipped + 2);
  }

  @Test
  void recordsJustUnderTheSizeLimitComeOutCutOrInParts() throws Exception {
    assertThatThrownBy(() -> site.traffic.publish(Traffic.INPUT, "big", new byte[LARGEST + 100]))
        .hasRootCauseInstanceOf(RecordTooLargeException.class);
    String most = "x".repeat(LARGEST - 100);
    int fits = LARGEST - 4_000;
    Traffic traffic = site.traffic;
    List<Integer> numbers =
        List.of(
            traffic.send("big", masked("shit", word -> text(word, fits))),
            traffic.send("big", blocked(text(Message.FORBIDDEN, LARGEST))),
            traffic.send("big", dead(text("shit", LARGEST))),
            traffic.send("big", dead(bytes("x".repeat(LARGEST)))),
            traffic.send("big", blocked(saidBy(most, Message.FORBIDDEN))),
            traffic.send(most, dead(bytes("{"))),
            traffic.send("big", dead(bytes("{")), new RecordHeader("trace", bytes(most))));
    traffic.send(most, blocked(json(Message.FORBIDDEN)));

    site.check();
    assertThat(site.outcomes.cut).containsAll(numbers);
    assertThat(site.outcomes.reasons).containsEntry(numbers.get(2), "record-too-large");
  }

  @Test
  void aRuleActsOnBothUnderOneVersion() throws Exception {
    List<Integer> before = toEachPartition(passed(json("a walrus")));
    site.check();
    double count = one.process().metric("weir_rules");
    new Shell(site.settings()).run("rules", "add", "walrus");
    awaitOnBoth("weir_rules", count + 1);
    List<Integer> after = toEachPartition(masked("w4lrus", Message::json));

    site.check();
    Map<Integer, String> versions = site.outcomes.versions;
    String version = versions.get(after.get(0));
    assertThat(after).map(versions::get).containsOnly(version);
    assertThat(before).map(versions::get).doesNotContain(version);
    awaitOnBoth("weir_rules_version", (double) Long.parseLong(version.substring(0, 12), 16));
  }

  @Test
  void sanctionsActOnBothWhoeverIssuesThem() throws Exception {
    Shell weir = new Shell(site.settings());
    weir.run("users", "mute", "ann");
    for (int reporter = 0; reporter < 11; reporter++) {
      site.publish("user-reports", null, "{'user': 'bob', 'reporter': 'r" + reporter + "'}");
    }
    site.await("bob is muted", () -> weir.run("users", "show", "bob").contains("mute"));
    awaitSanctionsRead();

    List<Integer> muted = new ArrayList<>();
    muted.addAll(toEachPartition(blocked(saidBy("ann", "hello"))));
    muted.addAll(toEachPartition(blocked(saidBy("bob", "hello"))));
    site.check();
    assertThat(muted).map(site.outcomes.reasons::get).containsOnly("muted");

    weir.run("users", "unmute", "ann");
    awaitSanctionsRead();
    toEachPartition(passed(saidBy("ann", "hello")));
  }

  /** A bad event is the one thing that an instance is seen to have read. */
  private void awaitSanctionsRead() throws Exception {
    double skipped = one.process().metric("weir_sanction_rejections_total");
    site.publish("user-sanctions", "marker", "{}");
    awaitOnBoth("weir_sanction_rejections_total", skipped + 1);
  }

  private static void awaitOnBoth(String metric, double value) throws Exception {
    for (Instance instance : site.instances) {
      site.await(
          "%s is %s on %s".formatted(metric, value, instance.name()),
          () -> instance.process().metric(metric) == value);
    }
  }

  /** Sends a message to each partition, and so to each instance. Returns their numbers. */
  private static List<Integer> toEachPartition(Message message) {
    return IntStream.range(0, Site.PARTITIONS)
        .mapToObj(partition -> site.traffic.send(keyFor(partition), message))
        .toList();
  }

  private static String keyFor(int partition) {
    return IntStream.range(0, 1_000)
        .mapToObj(i -> "key-" + i)
        .filter(key -> BuiltInPartitioner.partitionForKey(bytes(key), Site.PARTITIONS) == partition)
        .findFirst()
        .orElseThrow();
  }

  /** Returns a message of this many bytes, whose text starts with a word. */
  private static byte[] text(String word, int size) {
    return json((word + " and so on".repeat(size / 10)).substring(0, size - json("").length));
  }

  /** Leaves an instance stopped by SIGSTOP, with output that it has written and not committed. */
  private static void freezeInATransaction(Instance instance) throws Exception {
    // A key has the same partition in the output as in the input.
    List<TopicPartition> own =
        site.partitionsOf(instance).stream()
            .map(
                partition -> new TopicPartition(Outcomes.TOPICS.get(Due.Topic.CENSORED), partition))
            .toList();
    site.await(
        instance.name() + " is frozen in a transaction",
        () -> {
          instance.process().signal("STOP");
          // A commit that was already on its way has time to land.
          Thread.sleep(1_000);
          if (!Collections.disjoint(site.uncommittedFor(900), own)) {
            return true;
          }
          instance.process().signal("CONT");
          return false;
        });
  }

  private static TopicPartitionInfo firstPartition() {
    return get(site.admin.describeTopics(Set.of(Traffic.INPUT)).allTopicNames())
        .get(Traffic.INPUT)
        .partitions()
        .get(0);
  }

  private static List<Path> storeFiles(Instance instance) throws IOException {
    try (Stream<Path> files = Files.walk(instance.state())) {
      return files.filter(file -> file.getParent().endsWith("weir-limits")).toList();
    }
  }

  private static void deleteState(Instance instance) throws IOException {
    assertThat(storeFiles(instance)).isNotEmpty();
    try (Stream<Path> files = Files.walk(instance.state())) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
    assertThat(instance.state()).doesNotExist();
  }
}
