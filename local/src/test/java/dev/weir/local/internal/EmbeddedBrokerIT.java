package dev.weir.local.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.local.SharedCluster;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerIT {
  @TempDir Path directory;

  @Test
  void topicsSurviveARestartOnAnotherPort() {
    try (EmbeddedBroker broker = EmbeddedBroker.start(directory, 0, Map.of("num.partitions", "5"));
        Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()))) {
      NewTopic topic = new NewTopic("kept", Optional.empty(), Optional.empty());
      SharedCluster.get(admin.createTopics(List.of(topic)).all());
      assertThatThrownBy(() -> EmbeddedBroker.start(directory, 0, Map.of()))
          .isInstanceOf(LocalStartException.class)
          .hasMessageContaining("is in use by another Weir");
    }
    try (EmbeddedBroker broker = EmbeddedBroker.start(directory, 0, Map.of());
        Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()))) {
      var topics = SharedCluster.get(admin.describeTopics(List.of("kept")).allTopicNames());
      assertThat(topics.get("kept").partitions()).hasSize(5);
    }
  }

  @Test
  void aPortInUseIsOneLine() throws IOException {
    try (ServerSocket taken = new ServerSocket()) {
      taken.bind(Loopback.address(0));
      int port = taken.getLocalPort();
      assertThatThrownBy(() -> EmbeddedBroker.start(directory, port, Map.of()))
          .isInstanceOf(LocalStartException.class)
          .hasMessage(
              "port %d is in use; stop what is using it, or choose another with --port", port);
    }
  }
}
