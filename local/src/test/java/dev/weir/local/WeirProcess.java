package dev.weir.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.app.Main;
import dev.weir.local.internal.Loopback;
import dev.weir.rules.internal.text.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.awaitility.core.ThrowingRunnable;

/**
 * {@code weir run} as a process of its own, set up by its environment, with HTTP on a free port.
 */
public final class WeirProcess implements AutoCloseable {
  public static final ObjectMapper JSON = new ObjectMapper();

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final String SMALL = "-XX:TieredStopAtLevel=1";

  public final int port = Loopback.freePort();

  private final Path log;
  private final Process process;

  public WeirProcess(List<String> command, Map<String, String> environment) throws IOException {
    log = Files.createTempFile(Path.of("target"), "weir-", ".log");
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().keySet().removeIf(name -> name.startsWith("WEIR_"));
    builder.environment().putAll(environment);
    builder.environment().put("WEIR_HTTP_BIND", Loopback.HOST);
    builder.environment().put("WEIR_HTTP_PORT", String.valueOf(port));
    builder.environment().merge("JAVA_OPTS", SMALL, (given, small) -> given + " " + small);
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /** Starts from the tests' class path, with JSON logs. */
  public static WeirProcess run(Map<String, String> settings, String... javaOptions)
      throws IOException {
    Map<String, String> environment = variables(settings);
    environment.put("WEIR_LOG_FORMAT", "json");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    List<String> command = new ArrayList<>(List.of(java, SMALL, "-Xmx512m"));
    command.addAll(List.of(javaOptions));
    command.addAll(List.of("-cp", classes, Main.class.getName(), "run"));
    return new WeirProcess(command, environment);
  }

  public static Map<String, String> variables(Map<String, String> settings) {
    Map<String, String> variables = new HashMap<>();
    settings.forEach(
        (key, value) ->
            variables.put("WEIR_" + key.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_"), value));
    return variables;
  }

  /** Polls until {@code check} passes. */
  public static void eventually(ThrowingRunnable check) {
    await()
        .atMost(SharedCluster.PATIENCE)
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(250))
        .ignoreExceptions()
        .untilAsserted(check);
  }

  public static HttpResponse<String> fetch(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    return CLIENT.send(
        request.timeout(SharedCluster.PATIENCE).build(), HttpResponse.BodyHandlers.ofString());
  }

  public String url() {
    return "http://" + Loopback.HOST + ":" + port;
  }

  public HttpResponse<String> get(String path) throws IOException, InterruptedException {
    return fetch(HttpRequest.newBuilder(URI.create(url() + path)));
  }

  public HttpResponse<String> check(String text, String token)
      throws IOException, InterruptedException {
    return fetch(
        HttpRequest.newBuilder(URI.create(url() + "/v1/check"))
            .header("Authorization", "Bearer " + token)
            .POST(HttpRequest.BodyPublishers.ofString(Json.write(Map.of("text", text)))));
  }

  public WeirProcess awaitReady() throws IOException {
    eventually(
        () -> assertThat(!process.isAlive() || log().contains("is ready")).as(log()).isTrue());
    assertThat(process.isAlive()).as(log()).isTrue();
    return this;
  }

  public String log() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  /** Returns the log, of which every line must be JSON. */
  public List<JsonNode> events() throws IOException {
    List<JsonNode> events = new ArrayList<>();
    for (String line : log().lines().toList()) {
      events.add(JSON.readTree(line));
    }
    return events;
  }

  public int awaitExit() throws InterruptedException {
    assertThat(process.waitFor(SharedCluster.PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
    return process.exitValue();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Sends a signal, such as {@code STOP}. */
  public void signal(String name) throws IOException, InterruptedException {
    Process kill = new ProcessBuilder("sh", "-c", "kill -s " + name + " " + process.pid()).start();
    assertThat(kill.waitFor()).isZero();
  }

  /** Returns the sum of a metric's samples. */
  public double metric(String name) throws IOException, InterruptedException {
    return get("/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
        .map(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
        .reduce(Double::sum)
        .orElseThrow(() -> new AssertionError("there is no metric " + name));
  }

  /** Sends SIGTERM, and returns the exit status. */
  public int terminate() throws InterruptedException {
    process.destroy();
    return awaitExit();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
