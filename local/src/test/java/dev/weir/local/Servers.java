package dev.weir.local;

import dev.weir.local.internal.EmbeddedBroker;
import dev.weir.local.internal.EmbeddedRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.kafka.KafkaContainer;

/** The broker and registry of the {@link SharedCluster}. They last as long as the JVM. */
record Servers(String bootstrapServers, String registryUrl) {
  private static final String KAFKA_IMAGE = "apache/kafka:4.1.0";
  private static final String REGISTRY_IMAGE = "confluentinc/cp-schema-registry:8.0.0";
  private static final String BETWEEN_CONTAINERS = "kafka:19092";
  private static final int REGISTRY_PORT = 8081;

  /** Starts them in this JVM or, under {@code -Pcontainers}, in containers. */
  static Servers start(Path home, Map<String, String> brokerConfig) {
    return Boolean.getBoolean("weir.containers")
        ? inContainers(brokerConfig)
        : new Servers(
            EmbeddedBroker.start(home.resolve("broker"), 0, brokerConfig).bootstrapServers(),
            EmbeddedRegistry.start(home.resolve("registry"), 0).url());
  }

  private static Servers inContainers(Map<String, String> brokerConfig) {
    Network network = Network.newNetwork();
    KafkaContainer kafka =
        new KafkaContainer(KAFKA_IMAGE).withNetwork(network).withListener(BETWEEN_CONTAINERS);
    brokerConfig.forEach(
        (key, value) ->
            kafka.addEnv("KAFKA_" + key.toUpperCase(Locale.ROOT).replace('.', '_'), value));
    kafka.start();
    GenericContainer<?> registry = new GenericContainer<>(REGISTRY_IMAGE);
    registry
        .withNetwork(network)
        .withExposedPorts(REGISTRY_PORT)
        .withEnv("SCHEMA_REGISTRY_HOST_NAME", "registry")
        .withEnv("SCHEMA_REGISTRY_LISTENERS", "http://0.0.0.0:" + REGISTRY_PORT)
        .withEnv(
            "SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS", "PLAINTEXT://" + BETWEEN_CONTAINERS)
        .waitingFor(Wait.forHttp("/subjects").withStartupTimeout(Duration.ofMinutes(2)))
        .start();
    return new Servers(
        kafka.getBootstrapServers(),
        "http://" + registry.getHost() + ":" + registry.getMappedPort(REGISTRY_PORT));
  }
}
