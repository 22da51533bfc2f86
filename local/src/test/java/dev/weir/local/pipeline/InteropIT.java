package dev.weir.local.pipeline;

import static dev.weir.local.SharedCluster.PATIENCE;
import static dev.weir.local.TopicReader.header;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.weir.local.SharedCluster;
import dev.weir.local.TestPipeline;
import dev.weir.local.internal.Loopback;
import dev.weir.schemas.internal.registry.SchemaId;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Confluent's own JavaScript client on both sides of Weir. The profile installs what it needs. */
@EnabledIfSystemProperty(named = "interop.home", matches = ".+", disabledReason = "needs -Pinterop")
class InteropIT {
  private static final Path HOME = Path.of(System.getProperty("interop.home", ""));

  @ParameterizedTest
  @ValueSource(strings = {"prefix", "header"})
  void againstTheEmbeddedRegistry(String framing) throws Exception {
    roundTrip(SharedCluster.registryUrl(), framing);
  }

  @Test
  void againstApicurio() throws Exception {
    int port = Loopback.freePort();
    Process apicurio =
        launch(
            "apicurio.log",
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Dquarkus.http.host=" + Loopback.HOST,
            "-Dquarkus.http.port=" + port,
            "-jar",
            System.getProperty("interop.apicurio"));
    try {
      String url = "http://" + Loopback.HOST + ":" + port + "/apis/ccompat/v6";
      HttpClient http = HttpClient.newHttpClient();
      HttpRequest subjects =
          HttpRequest.newBuilder(URI.create(url + "/subjects")).timeout(PATIENCE).build();
      await()
          .atMost(PATIENCE)
          .ignoreExceptions()
          .until(
              () ->
                  http.send(subjects, HttpResponse.BodyHandlers.discarding()).statusCode() == 200);
      roundTrip(url, "prefix");
    } finally {
      apicurio.destroyForcibly().waitFor();
    }
  }

  private static void roundTrip(String registry, String framing) throws Exception {
    try (TestPipeline weir = new TestPipeline()) {
      weir.set("registry.url", registry).set("fields.text", "body.text, body.tags").start();

      // Registries differ in how they say no. Neither an id nor a GUID may make Weir wait.
      var byId =
          new ProducerRecord<byte[], byte[]>(weir.topic("input"), new byte[] {0, 0, 9, 9, 9});
      var byGuid = new ProducerRecord<byte[], byte[]>(weir.topic("input"), new byte[1]);
      byGuid.headers().add(SchemaId.HEADER, Arrays.copyOf(new byte[] {1}, 17));
      SharedCluster.send(List.of(byId, byGuid));
      assertThat(weir.reader("dead-letters").next(2))
          .map(letter -> header(letter, "weir.cause"))
          .containsOnly("unknown-schema");

      Process client =
          launch(
              "client.log",
              "node",
              "client.js",
              SharedCluster.bootstrapServers(),
              registry,
              weir.topic("input"),
              weir.topic("censored"),
              weir.topic("flagged"),
              framing);
      try {
        client.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        assertThat(HOME.resolve("client.log")).content(UTF_8).contains("read back as expected");
      } finally {
        client.destroyForcibly();
      }
    }
  }

  private static Process launch(String log, String... command) throws IOException {
    return new ProcessBuilder(command)
        .directory(HOME.toFile())
        .redirectErrorStream(true)
        .redirectOutput(HOME.resolve(log).toFile())
        .start();
  }
}
