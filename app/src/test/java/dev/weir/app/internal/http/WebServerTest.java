package dev.weir.app.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.app.internal.cli.AppSettings;
import dev.weir.rules.internal.book.RuleBook;
import dev.weir.rules.internal.book.RuleSet;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.settings.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Speaks HTTP by hand, since the JDK's client will not send a Host header of our choosing. */
class WebServerTest {
  private static final String TOKEN = "a-token-for-this-test";
  private static final String MESSAGE = "{\"text\": \"well sh1t\"}";
  private static final String MASKED =
      "{\"flagged\":true,\"action\":\"mask\",\"text\":\"well ****\",\"matches\":[{\"term\":\"shit\","
          + "\"raw\":\"sh1t\",\"start\":5,\"end\":9,\"category\":\"profane\",\"severity\":\"moderate\"}]}";

  private record Answer(int status, String head, String body) {}

  private WebServer server;

  private void serve(Map<String, String> given) {
    Settings settings = AppSettings.defaults().with(Map.of("http.port", "0")).with(given);
    RuleBook book = new RuleBook(settings, InstantSource.system());
    book.put("w", RuleEvent.of(Map.of("term", "walrus", "scope", "zoo")));
    RuleSet rules = book.compile();
    List<Route> routes = new ArrayList<>(new Status().routes());
    routes.add(CheckRoute.of(settings, () -> rules));
    routes.add(Route.get("/", call -> Reply.of("text/html", "page")).with(Route.Access.SIGN_IN));
    server = WebServer.start(settings, routes);
  }

  @AfterEach
  void stop() {
    if (server != null) {
      server.close();
    }
  }

  private Socket connect() throws IOException {
    Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort());
    socket.setSoTimeout(120_000);
    return socket;
  }

  private Answer send(String request) throws IOException {
    try (Socket socket = connect()) {
      socket.getOutputStream().write(request.getBytes(UTF_8));
      String[] parts =
          new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
      return new Answer(Integer.parseInt(parts[0].substring(9, 12)), parts[0], parts[1].strip());
    }
  }

  private Answer ask(String line, String body, String... headers) throws IOException {
    String head = Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
    return send(
        "%s HTTP/1.0\r\n%sContent-Length: %d\r\n\r\n%s"
            .formatted(line, head, body.getBytes(UTF_8).length, body));
  }

  private Answer check(String body, String... headers) throws IOException {
    return ask("POST /v1/check", body, headers);
  }

  @Test
  void aCheckIsAnsweredInTheShapeItCameIn() throws IOException {
    serve(Map.of());

    assertThat(check(MESSAGE).body()).isEqualTo(MASKED);
    assertThat(check(MESSAGE).head()).containsPattern("Weir-Rules: [0-9a-f]{16}");
    assertThat(check("[" + MESSAGE + "," + MESSAGE + "]").body())
        .isEqualTo("[" + MASKED + "," + MASKED + "]");
    assertThat(check(MESSAGE + "\n" + MESSAGE).body()).isEqualTo(MASKED + "\n" + MASKED);
    assertThat(check("[]").body()).isEqualTo("[]");
    assertThat(check("{\"text\": \"🦭 walrus\", \"scope\": \"zoo/a\"}").body())
        .contains("🦭 ******");
    assertThat(ask("POST /v1/check?explain=true", MESSAGE).body()).contains("\"explain\":[{");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                       | the body is empty
          {"text": "private        | not valid JSON
          [{"text": "a"}           | not valid JSON
          {"text": 7}              | must appear once, and be a string
          [{"text": "a"}, {}]      | message 2
          [] []                    | more follows
          """)
  void badJsonIsNamedButNotQuoted(String body, String error) throws IOException {
    serve(Map.of());
    Answer answer = check(body);

    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.body()).contains(error).doesNotContain("private");
  }

  @Test
  void bodiesAreLimitedInSizeDepthAndCount() throws IOException {
    serve(Map.of("http.max-body", "16KiB", "limits.text", "100"));
    String post = "POST /v1/check HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n";
    String chunk =
        "Transfer-Encoding: chunked\r\n\r\n4001\r\n" + " ".repeat(0x4001) + "\r\n0\r\n\r\n";

    assertThat(send(post + "Content-Length: 20000\r\n\r\n").status()).isEqualTo(413);
    assertThat(send(post + chunk).body()).contains("http.max-body");
    assertThat(check("{\"a\":" + "[".repeat(100)).body()).contains("nested");
    assertThat(check("{\"text\":\"\"}".repeat(1001)).body()).contains("at most 1000");
    assertThat(check("{\"text\":\"" + "é".repeat(51) + "\"}").body()).contains("limits.text");
  }

  @Test
  void wrongPathsMethodsAndQueriesAreRefused() throws IOException {
    serve(Map.of());

    assertThat(ask("GET /v2/check", "").status()).isEqualTo(404);
    assertThat(ask("GET /v1/check", "").head()).contains(" 405 ", "Allow: POST");
    assertThat(ask("POST /v1/check?explain=%ff%", MESSAGE).status()).isEqualTo(400);
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:1, Accept: */*, 200",
    "[::1]:1, Origin: http://[::1]:1, 200",
    "weir.example, Origin: https://weir.example, 200",
    "127.0.0.1:1, Origin: https://weir.example, 200",
    "localhost:1, Origin: http://localhost:2, 403",
    "localhost:1, Origin: null, 403",
    "localhost:1, Sec-Fetch-Site: cross-site, 403",
    "localhost:1, Sec-Fetch-Site: same-site, 403",
    "other.example, Origin: http://other.example, 403",
    "127.0.0.1.other.example, Accept: */*, 403"
  })
  void otherSitesAreKeptOut(String host, String header, int status) throws IOException {
    serve(Map.of("http.hosts", "Weir.example"));
    Answer answer = check(MESSAGE, "Host: " + host, header);

    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.head()).doesNotContain("Access-Control");
  }

  @Test
  void anotherSiteMayLinkToThePageButNotEmbedIt() throws IOException {
    serve(Map.of());
    String site = "Sec-Fetch-Site: cross-site";

    assertThat(ask("GET /", "", site, "Sec-Fetch-Dest: document").status()).isEqualTo(200);
    assertThat(ask("GET /", "", site, "Sec-Fetch-Dest: iframe").status()).isEqualTo(403);
  }

  @Test
  void offLoopbackWithoutATokenOnlyTheOpenRoutesAreOn() throws IOException {
    serve(Map.of("http.bind", "0.0.0.0"));

    assertThat(ask("GET /health/live", "", "Host: weir").status()).isEqualTo(200);
    assertThat(ask("GET /health/live", "", "Host: weir", "User-Agent: Mozilla/5.0").status())
        .isEqualTo(403);
    assertThat(ask("GET /", "").status()).isEqualTo(403);
    assertThat(check(MESSAGE, "Authorization: Bearer ").body()).contains("set http.token");
  }

  @ParameterizedTest
  @ValueSource(strings = {"127.0.0.1", "0.0.0.0"})
  void aTokenGuardsAllButTheOpenRoutes(String bind) throws IOException {
    serve(Map.of("http.bind", bind, "http.token", TOKEN));

    assertThat(ask("GET /health/live", "").status()).isEqualTo(200);
    assertThat(ask("GET /", "").status()).isEqualTo(401);
    assertThat(check(MESSAGE).status()).isEqualTo(401);
    assertThat(check(MESSAGE, "Authorization: Bearer " + TOKEN + "x").status()).isEqualTo(401);
    assertThat(check(MESSAGE, "Authorization: Bearer " + TOKEN).body()).isEqualTo(MASKED);
  }

  @Test
  void aShortTokenIsRefusedUnquoted() {
    assertThatThrownBy(() -> serve(Map.of("http.token", "hunter2")))
        .hasMessageContaining("at least 16")
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void twoServersThatAreGivenNoPortBothListen() throws IOException {
    try (WebServer first = WebServer.start(AppSettings.defaults(), List.of())) {
      server = WebServer.start(AppSettings.defaults(), new Status().routes());

      assertThat(server.url()).isNotEqualTo(first.url());
      assertThat(ask("GET /health/live", "").status()).isEqualTo(200);
    }
  }

  @Test
  void aChosenPortThatIsTakenIsAnError() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(() -> serve(Map.of("http.port", String.valueOf(taken.getLocalPort()))))
          .hasMessageContainingAll("port " + taken.getLocalPort(), "http.port");
    }
  }

  @Test
  void slowClientsDoNotHoldUpAProbe() throws IOException {
    serve(Map.of());
    List<Socket> slow = new ArrayList<>();
    try {
      while (slow.size() < 50) {
        Socket socket = connect();
        slow.add(socket);
        socket
            .getOutputStream()
            .write("POST /v1/check HTTP/1.0\r\nContent-Length: 9\r\n\r\n{".getBytes(UTF_8));
      }

      assertThat(ask("GET /health/live", "").status()).isEqualTo(200);
      assertThat(slow)
          .allSatisfy(socket -> assertThat(socket.getInputStream().available()).isZero());
    } finally {
      for (Socket socket : slow) {
        socket.close();
      }
    }
  }
}
