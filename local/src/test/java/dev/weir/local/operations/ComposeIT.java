package dev.weir.local.operations;

import static dev.weir.local.WeirProcess.JSON;
import static dev.weir.local.WeirProcess.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.weir.local.SharedCluster;
import dev.weir.local.WeirProcess;
import dev.weir.local.internal.Loopback;
import dev.weir.rules.internal.text.Json;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Compose file, with Weir and Prometheus run as it would run them, but outside containers. */
@Tag("operations")
class ComposeIT {
  private static JsonNode services;

  @TempDir Path home;

  @BeforeAll
  static void readTheFile() throws Exception {
    String resolved = Tools.run("env", "USERS_PRESET=chat", "docker-compose", "config");
    services = new YAMLMapper().readTree(resolved.replace("$$", "$")).get("services");
  }

  @Test
  void versionsArePinnedPortsAreOnLoopbackAndServersHaveHealthChecks() {
    assertThat(services)
        .hasSize(6)
        .allSatisfy(
            service -> {
              assertThat(service.get("image").asText()).matches(".*:v?\\d+\\.\\d+\\.\\d+");
              assertThat(service.path("ports"))
                  .allMatch(port -> port.toString().contains("127.0.0.1"));
              assertThat(service.has("healthcheck")).isEqualTo(service.has("ports"));
            });
  }

  @Test
  void theImageIsNotRootAndHasNoBroker() throws IOException {
    assertThat(Image.instructions("USER")).containsExactly("10001");
    assertThat(Image.FILES.resolve("lib").toFile().list())
        .anyMatch(jar -> jar.startsWith("kafka-streams-"))
        .noneMatch(jar -> jar.matches("(local-|kafka_|kafka-server|scala-).*"));
  }

  @Test
  void promtoolPassesTheConfigurationAndTheTestOfEveryAlert() throws Exception {
    Tools.run("promtool", "check", "config", "config/prometheus/prometheus.yml");
    Tools.run("promtool", "test", "rules", "config/prometheus/alerts.test.yml");

    assertThat(yaml("prometheus/alerts.test.yml").findValuesAsText("alertname"))
        .hasSameElementsAs(yaml("prometheus/alerts.yml").findValuesAsText("alert"));
  }

  @Test
  void weirBecomesHealthyAndEveryQueryOfTheDashboardHasData() throws Exception {
    Tools.run(command(services.at("/token/command"), "/run/weir", home).toArray(String[]::new));
    Path token = home.resolve("token");
    JsonNode service = services.get("weir");
    Map<String, String> environment = new HashMap<>();
    service.get("environment").forEachEntry((name, value) -> environment.put(name, value.asText()));
    Map<String, String> addresses =
        Map.of(
            "kafka.bootstrap.servers", SharedCluster.bootstrapServers(),
            "registry.url", SharedCluster.registryUrl(),
            "kafka.state.dir", home.resolve("state").toString(),
            "http.token.file", token.toString());
    try (WeirProcess weir =
        Image.start(Tools.strings(service.get("command")), environment, addresses)) {
      List<String> healthCheck = command(service.at("/healthcheck/test"), "8080", weir.port);
      weir.awaitReady();
      eventually(() -> assertThat(Tools.attempt(healthCheck).status()).isZero());
      assertThat(weir.check("sh1t", "wrong").statusCode()).isEqualTo(401);
      assertThat(weir.check("sh1t", Files.readString(token).strip()).body()).contains("****");

      watchWithPrometheus(weir);

      assertThat(weir.terminate()).isEqualTo(143);
      assertThat(Tools.attempt(healthCheck).status()).isNotZero();
      assertThat(weir.events()).isNotEmpty();
    }
  }

  private void watchWithPrometheus(WeirProcess weir) throws Exception {
    Path given = Tools.ROOT.resolve("config/prometheus");
    Files.copy(given.resolve("alerts.yml"), home.resolve("alerts.yml"));
    Files.writeString(
        home.resolve("prometheus.yml"),
        Files.readString(given.resolve("prometheus.yml"))
            .replace("weir:8080", Loopback.HOST + ":" + weir.port));
    String address = Loopback.HOST + ":" + Loopback.freePort();
    Process prometheus =
        new ProcessBuilder(
                "prometheus",
                "--config.file=prometheus.yml",
                "--storage.tsdb.path=tsdb",
                "--web.listen-address=" + address)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(home.resolve("prometheus.log").toFile())
            .start();
    try {
      Set<String> empty = new HashSet<>(queries());
      assertThat(empty).hasSizeGreaterThan(20);
      eventually(
          () -> {
            String user = SharedCluster.uniqueName("user");
            SharedCluster.send(
                "user-messages", user, Json.write(Map.of("text", "well sh1t", "user", user)));
            for (String query : List.copyOf(empty)) {
              if (hasData(address, query)) {
                empty.remove(query);
              }
            }
            assertThat(empty).as("queries without data").isEmpty();
          });
    } finally {
      prometheus.destroyForcibly().waitFor();
    }
  }

  /** Returns the dashboard's queries, and a query for each metric that an alert names. */
  private static List<String> queries() throws IOException {
    JsonNode dashboard =
        JSON.readTree(Tools.ROOT.resolve("config/grafana/dashboards/weir.json").toFile());
    Stream<String> ofAlerts =
        Pattern.compile("(weir|jvm)_\\w+")
            .matcher(yaml("prometheus/alerts.yml").findValuesAsText("expr").toString())
            .results()
            .map(MatchResult::group);
    return Stream.concat(dashboard.findValuesAsText("expr").stream(), ofAlerts)
        .map(
            query ->
                query
                    .replace("$job", "weir")
                    .replace("$instance", ".*")
                    .replace("$__rate_interval", "1m"))
        .toList();
  }

  private static boolean hasData(String prometheus, String query) throws Exception {
    URI uri =
        URI.create(
            "http://" + prometheus + "/api/v1/query?query=" + URLEncoder.encode(query, UTF_8));
    return JSON.readTree(WeirProcess.fetch(HttpRequest.newBuilder(uri)).body())
        .at("/data/result")
        .valueStream()
        .anyMatch(series -> !series.at("/value/1").asText().equals("NaN"));
  }

  private static List<String> command(JsonNode words, String address, Object here) {
    return Tools.strings(words).stream()
        .filter(word -> !word.equals("CMD"))
        .map(word -> word.replace(address, here.toString()))
        .toList();
  }

  private static JsonNode yaml(String underConfig) throws IOException {
    return new YAMLMapper().readTree(Tools.ROOT.resolve("config").resolve(underConfig).toFile());
  }
}
