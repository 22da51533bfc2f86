package dev.weir.local.faults;

import static dev.weir.local.SharedCluster.bytes;
import static dev.weir.local.TopicReader.header;
import static dev.weir.local.WeirProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.weir.local.SharedCluster;
import dev.weir.local.TestPipeline;
import dev.weir.local.WeirProcess;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** What a machine has too little of: directories, disk and memory. */
@EnabledIfSystemProperty(named = "weir.faults", matches = "true")
class OneMachineIT {
  private final TestPipeline names = new TestPipeline();

  @AfterEach
  void stop() {
    names.close();
  }

  @Test
  void twoInstancesThatAreGivenNoStateDirectoryShareTheWork() throws Exception {
    names.set("topics.partitions", "2").set("users.preset", "chat");
    Map<String, String> settings = new HashMap<>(names.settings());
    Path temporary = Files.createDirectory(Path.of(settings.remove("kafka.state.dir")));
    String option = "-Djava.io.tmpdir=" + temporary;
    try (WeirProcess one = WeirProcess.run(settings, option);
        WeirProcess other = WeirProcess.run(settings, option)) {
      one.awaitReady();
      other.awaitReady();

      eventually(
          () -> {
            for (int key = 0; key < 8; key++) {
              SharedCluster.send(names.topic("input"), "room-" + key, "{\"text\": \"hello\"}");
            }
            assertThat(one.metric("weir_messages_total")).isPositive();
            assertThat(other.metric("weir_messages_total")).isPositive();
          });
      assertThat(one.log() + other.log())
          .containsOnlyOnce("so state is in " + temporary.resolve("kafka-streams-2"));
    }
  }

  @Test
  void aStoreThatCanNeverBeOpenedEndsTheProcessAndNamesTheSetting() throws Exception {
    // Each new thread waits out the session of the one that failed.
    names.set("kafka.session.timeout.ms", "2000").set("kafka.heartbeat.interval.ms", "500");
    Map<String, String> settings = names.set("users.preset", "chat").settings();
    Path state = Path.of(settings.get("kafka.state.dir"), settings.get("kafka.application.id"));
    // Files, where the tasks need directories.
    Files.createDirectories(state);
    for (int part = 0; part < 5; part++) {
      Files.createFile(state.resolve(part + "_0"));
    }

    try (WeirProcess weir = WeirProcess.run(settings)) {
      assertThat(weir.awaitExit()).isEqualTo(1);
      assertThat(weir.events()).last().asString().contains("check the disk of kafka.state.dir");
    }
  }

  @Test
  void aRecordThatUnpacksToAFifthOfTheHeapIsADeadLetter() throws Exception {
    byte[] huge = Message.json("x".repeat(51 << 20));
    Map<String, Object> compressing =
        Map.of(
            "bootstrap.servers",
            SharedCluster.bootstrapServers(),
            "compression.type",
            "gzip",
            "max.request.size",
            80 << 20,
            "buffer.memory",
            80 << 20);
    names.set("kafka.transaction.timeout.ms", "120000");
    var raw = new ByteArraySerializer();
    try (WeirProcess weir = WeirProcess.run(names.settings(), "-Xmx256m").awaitReady();
        var producer = new KafkaProducer<>(compressing, raw, raw)) {
      SharedCluster.get(
          producer.send(new ProducerRecord<>(names.topic("input"), bytes("k"), huge)));
      names.send("{'text': 'next'}");

      assertThat(names.reader("censored").nextText()).as(weir.log()).contains("next");
      assertThat(Arrays.equals(valueInParts(), huge)).isTrue();
    }
  }

  private byte[] valueInParts() throws Exception {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    String[] part;
    do {
      var letter = names.reader("dead-letters").next();
      joined.write(letter.value());
      part = header(letter, "weir.part").split("/", -1);
    } while (!part[0].equals(part[1]));
    var anyLength = StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build();
    try (JsonParser packed =
        new JsonFactory().setStreamReadConstraints(anyLength).createParser(joined.toByteArray())) {
      while (!"value".equals(packed.nextFieldName())) {
        assertThat(packed.hasCurrentToken()).isTrue();
      }
      packed.nextToken();
      return packed.getBinaryValue();
    }
  }
}
