package dev.weir.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeirTest {
  @Test
  void runsBesideTheUsersOwnTopology() {
    StreamsBuilder builder = new StreamsBuilder();
    builder.stream("censored-messages", Consumed.with(Serdes.String(), Serdes.String()))
        .mapValues(value -> "seen " + value)
        .to("mine", Produced.with(Serdes.String(), Serdes.String()));
    Topology topology = builder.build();
    StringSerializer text = new StringSerializer();
    try (Weir weir = Weir.configure(Map.of("kafka.state.dir", "target/state"))) {
      weir.addTo(topology);
      try (var driver = new TopologyTestDriver(topology, weir.streamsProperties())) {
        driver
            .createInputTopic("moderation-rules", text, text)
            .pipeInput("w", "{\"term\":\"walrus\"}");
        weir.awaitRules();
        driver.createInputTopic("user-messages", text, text).pipeInput("{\"text\":\"walrus\"}");
        var mine =
            driver.createOutputTopic("mine", new StringDeserializer(), new StringDeserializer());
        assertThat(mine.readValuesToList()).containsExactly("seen {\"text\":\"******\"}");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          input.pattern     | .*-messages           | would moderate its own topic censored-messages
          input.pattern     | (                     | not a regular expression
          input.topics      | ''                    | set one of input.topics and input.pattern
          input.topics      | a b                   | is not a topic name
          input.text-topics | lines                 | lines is not an input
          topics.flagged    | censored-messages     | give each its own
          fields.text       | a..b                  | is not a path
          flagged.format    | avro                  | set registry.url
          users.burst       | 3                     | needs users.preset
          registry.url      | localhost:8081        | give URLs such as
          registry.url      | http://ann:secret@x   | put credentials in registry.user
          """)
  void aWrongSettingSaysWhatToDo(String key, String value, String advice) {
    assertThatThrownBy(() -> Weir.configure(Map.of(key, value)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(advice)
        .hasMessageNotContaining("secret");
  }

  @Test
  void exactlyOnceIsTheDefaultAndTheUsersKafkaKeysWin() {
    assertThat(Weir.configure(Map.of()).streamsProperties())
        .containsEntry("processing.guarantee", "exactly_once_v2");
    Map<String, String> settings = Map.of("guarantee", "at-least-once", "kafka.linger.ms", "77");
    StreamsConfig config = new StreamsConfig(Weir.configure(settings).streamsProperties());
    assertThat(config.getString("processing.guarantee")).isEqualTo("at_least_once");
    assertThat(config.getProducerConfigs("id")).containsEntry("linger.ms", "77");
  }
}
