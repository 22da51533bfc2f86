package dev.weir.local.faults;

import static dev.weir.local.SharedCluster.bytes;
import static dev.weir.local.SharedCluster.get;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.local.SharedCluster;
import dev.weir.local.WeirProcess;
import dev.weir.local.faults.Checker.Kind;
import dev.weir.local.faults.Checker.Problem;
import dev.weir.local.internal.EmbeddedRegistry;
import dev.weir.local.internal.Loopback;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.TopicPartition;

/** Brokers, a registry, instances of Weir, and the traffic through them. */
final class Site implements AutoCloseable {
  static final String RULES = "moderation-rules";
  static final int PARTITIONS = 4;

  /** An instance of Weir. The name is its client id, and that of its state directory. */
  record Instance(String name, Path state, WeirProcess process) {}

  final Brokers brokers;
  final Admin admin;
  final Traffic traffic;
  final Outcomes outcomes;

  /** Those that should be running. One that ends by itself fails whatever is being waited for. */
  final List<Instance> instances = new ArrayList<>();

  private final Path home = SharedCluster.newDirectory();
  private final int registryPort;
  private final Map<String, String> settings = new HashMap<>();
  private EmbeddedRegistry registry;
  private int schemas;

  /** Starts all but Weir and the flow. */
  Site(Map<String, String> extraSettings) throws Exception {
    brokers = new Brokers(home);
    registryPort = Loopback.freePort();
    startRegistry();
    admin = Admin.create(Map.of("bootstrap.servers", brokers.servers()));
    // Made here, the outputs take no more than the input does. Weir would give them room to spare.
    List<NewTopic> topics = new ArrayList<>();
    topics.add(topic(RULES, 1).configs(Map.of("cleanup.policy", "compact")));
    topics.add(topic(Traffic.INPUT, PARTITIONS));
    Outcomes.TOPICS.values().forEach(name -> topics.add(topic(name, PARTITIONS)));
    get(admin.createTopics(topics).all());
    traffic = new Traffic(brokers.servers(), extraSettings.containsKey("users.preset"));
    outcomes = new Outcomes(brokers.servers(), traffic);
    publish(RULES, "forbidden", "{'term': '" + Message.FORBIDDEN + "', 'action': 'block'}");
    publish(RULES, "slow", "{'kind': 'policy', 'scope': 'slow', 'slowMode': '1h'}");
    settings.put("kafka.bootstrap.servers", brokers.servers());
    settings.put("registry.url", registry.url());
    settings.put("limits.text", "1MiB");
    settings.putAll(extraSettings);
  }

  private static NewTopic topic(String name, int partitions) {
    return new NewTopic(name, Optional.of(partitions), Optional.empty());
  }

  Map<String, String> settings() {
    return Map.copyOf(settings);
  }

  /** Publishes an event, in which ' stands for ". */
  void publish(String topic, String key, String json) {
    traffic.publish(topic, key, json == null ? null : bytes(json.replace('\'', '"')));
  }

  void startRegistry() {
    registry = EmbeddedRegistry.start(home.resolve("registry"), registryPort);
  }

  void stopRegistry() {
    registry.close();
  }

  /** Registers a schema of one text that Weir has not seen, and returns its id. */
  int newSchema() throws IOException, InterruptedException {
    String schema =
        """
        {"type": "record", "name": "Chat%d", "fields": [{"name": "text", "type": "string"}]}"""
            .formatted(++schemas);
    var request =
        HttpRequest.newBuilder(URI.create(registry.url() + "/subjects/chat/versions"))
            .POST(
                HttpRequest.BodyPublishers.ofString(
                    WeirProcess.JSON.writeValueAsString(Map.of("schema", schema))));
    return WeirProcess.JSON.readTree(WeirProcess.fetch(request).body()).get("id").asInt();
  }

  /** Starts an instance, on whatever state an earlier one of its name has left. */
  Instance start(String name) throws IOException {
    Map<String, String> own = new HashMap<>(settings);
    Path state = home.resolve(name);
    own.put("kafka.client.id", name);
    own.put("kafka.state.dir", state.toString());
    Instance instance = new Instance(name, state, WeirProcess.run(own));
    instances.add(instance);
    return instance;
  }

  /** Sends a signal that ends the instance, and returns its exit status. */
  int end(Instance instance, String signal) throws IOException, InterruptedException {
    instances.remove(instance);
    instance.process().signal(signal);
    return instance.process().awaitExit();
  }

  /** Returns the input partitions that the group's coordinator says an instance has. */
  Set<Integer> partitionsOf(Instance instance) {
    return get(admin.describeConsumerGroups(List.of("weir")).all()).get("weir").members().stream()
        .filter(member -> member.clientId().startsWith(instance.name() + "-"))
        .flatMap(member -> member.assignment().topicPartitions().stream())
        .filter(partition -> partition.topic().equals(Traffic.INPUT))
        .map(TopicPartition::partition)
        .collect(Collectors.toSet());
  }

  /** Returns the partitions written by transactions that have been open for longer than this. */
  Set<TopicPartition> uncommittedFor(long millis) {
    var old =
        new ListTransactionsOptions()
            .filterStates(List.of(TransactionState.ONGOING))
            .filterOnDuration(millis);
    List<String> ids =
        get(admin.listTransactions(old).all()).stream()
            .map(TransactionListing::transactionalId)
            .toList();
    return get(admin.describeTransactions(ids).all()).values().stream()
        .flatMap(transaction -> transaction.topicPartitions().stream())
        .collect(Collectors.toSet());
  }

  /** Waits for a condition. A failure to find out counts as no. */
  void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + SharedCluster.PATIENCE.toNanos();
    Throwable last = null;
    while (deadline - System.nanoTime() > 0) {
      assertAllAlive();
      try {
        if (condition.call()) {
          return;
        }
      } catch (IOException | AssertionError e) {
        last = e;
      }
      Thread.sleep(200);
    }
    throw new AssertionError("gave up waiting until " + what, last);
  }

  private void assertAllAlive() throws IOException {
    for (Instance instance : instances) {
      if (!instance.process().isAlive()) {
        throw new AssertionError(instance.name() + " has ended:\n" + instance.process().log());
      }
    }
  }

  /** Waits until every instance is ready, has a part of the input, and is judging messages. */
  void awaitAllAtWork() throws Exception {
    for (Instance instance : instances) {
      WeirProcess weir = instance.process();
      await(
          instance.name() + " is ready and has partitions",
          () -> weir.get("/health/ready").statusCode() == 200 && !partitionsOf(instance).isEmpty());
      double judged = weir.metric("weir_messages_total");
      await(instance.name() + " judges", () -> weir.metric("weir_messages_total") > judged);
    }
  }

  void awaitSoleOwner(Instance instance) throws Exception {
    await(
        instance.name() + " has every partition",
        () -> partitionsOf(instance).size() == PARTITIONS);
  }

  /** Waits until all that has been sent so far has come out, and returns what is wrong. */
  List<Problem> settle() throws Exception {
    int count = traffic.sent().size();
    long deadline = System.nanoTime() + SharedCluster.PATIENCE.toNanos();
    while (true) {
      assertAllAlive();
      List<Seen> seen = outcomes.soFar();
      List<Problem> problems = new ArrayList<>(Checker.problems(traffic.sent(), seen));
      problems.removeIf(problem -> problem.kind() == Kind.MISSING && problem.number() >= count);
      if (problems.stream().noneMatch(problem -> problem.kind() == Kind.MISSING)
          || deadline - System.nanoTime() < 0) {
        return problems;
      }
      Thread.sleep(200);
    }
  }

  /** Asserts that all that has been sent so far comes out as it should. */
  void check() throws Exception {
    assertThat(settle()).isEmpty();
  }

  /** Ends the flow and then Weir, and returns what is wrong with the outputs up to their ends. */
  List<Problem> finish() throws Exception {
    traffic.dry();
    settle();
    for (Instance instance : List.copyOf(instances)) {
      assertThat(end(instance, "TERM")).isEqualTo(143);
    }
    await("no transaction is open", () -> uncommittedFor(0).isEmpty());
    return Checker.problems(traffic.sent(), outcomes.all());
  }

  @Override
  public void close() {
    instances.forEach(instance -> instance.process().close());
    traffic.close();
    outcomes.close();
    admin.close();
    registry.close();
    brokers.close();
  }
}
