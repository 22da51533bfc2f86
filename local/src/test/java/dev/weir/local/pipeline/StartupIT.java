package dev.weir.local.pipeline;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.local.SharedCluster;
import dev.weir.local.TestPipeline;
import dev.weir.topology.internal.Observer;
import dev.weir.topology.internal.PipelineException;
import dev.weir.topology.internal.PipelineSettings;
import dev.weir.topology.internal.RunningPipeline;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartupIT {
  private final TestPipeline weir = new TestPipeline();

  private void assertRefusedInOneLine(String... parts) {
    assertThatThrownBy(
            () -> RunningPipeline.prepare(PipelineSettings.of(weir.settings()), Observer.NONE))
        .isInstanceOf(PipelineException.class)
        .hasMessageContainingAll(parts)
        .hasMessageNotContaining("\n")
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"delete", "compact,delete"})
  void aRulesTopicThatIsNotCompactedIsRefusedWithTheCommandThatMendsIt(String policy) {
    SharedCluster.createTopic(weir.topic("rules"), 1, Map.of("cleanup.policy", policy));
    assertRefusedInOneLine(
        "kafka-configs.sh",
        "--entity-name " + weir.topic("rules") + " --add-config cleanup.policy=compact");
  }

  @Test
  void aMissingTopicIsNamedWhenCreatingIsOff() {
    weir.set("topics.create", "false");
    assertRefusedInOneLine("kafka-topics.sh", "--create --topic " + weir.topic("input"));
  }

  @Test
  void aBrokerThatDoesNotAnswerIsNamed() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String address = "127.0.0.1:" + silent.getLocalPort();
      weir.set("kafka.bootstrap.servers", address).set("kafka.default.api.timeout.ms", "300");
      assertRefusedInOneLine("cannot reach Kafka at " + address);
    }
  }

  @Test
  void aChosenStateDirectoryThatIsTakenIsNamed() {
    try (TestPipeline first = weir) {
      first.set("users.preset", "chat").start();
      assertRefusedInOneLine(
          "another instance", weir.settings().get("kafka.state.dir"), "kafka.state.dir");
    }
  }

  @Test
  void aWrongKafkaSettingIsNamed() {
    weir.set("kafka.num.stream.threads", "many");
    assertRefusedInOneLine("num.stream.threads");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Module required password hunter2;", "Module hunter2;", "hunter2 required;"})
  void aBrokenLoginSettingIsNotQuoted(String jaas) {
    weir.set("kafka.security.protocol", "SASL_PLAINTEXT").set("kafka.sasl.mechanism", "PLAIN");
    weir.set("kafka.sasl.jaas.config", jaas);
    assertRefusedInOneLine("kafka.sasl.jaas.config");
  }

  @Test
  void aFlaggedSchemaThatMayNotBeRegisteredIsNamed() {
    weir.set("registry.url", SharedCluster.registryUrl()).set("registry.register", "false");
    weir.set("registry.timeout", "2m");
    assertRefusedInOneLine(weir.topic("flagged") + "-value", "registry.register=true");
  }
}
