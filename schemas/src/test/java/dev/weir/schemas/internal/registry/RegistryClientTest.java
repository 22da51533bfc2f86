package dev.weir.schemas.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.weir.schemas.internal.registry.RegistryException.Kind;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegistryClientTest {
  private static final SchemaId ONE = new SchemaId.Numeric(1);
  private static final Reply STRING = new Reply(200, "{\"schema\": \"\\\"string\\\"\"}");
  private static final Reply NOT_FOUND = new Reply(404, "{\"error_code\": 40403}");
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private record Reply(int status, String body) {}

  private final List<HttpServer> servers = new ArrayList<>();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final List<String> authorizations = new CopyOnWriteArrayList<>();

  @AfterEach
  void stopServers() {
    servers.forEach(server -> server.stop(0));
  }

  private static InetSocketAddress anyPort() {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  }

  private URI serve(Function<String, Reply> replies) throws IOException {
    return serve(HttpServer.create(anyPort(), 0), replies);
  }

  private URI serve(HttpServer server, Function<String, Reply> replies) {
    server.createContext(
        "/",
        exchange -> {
          String request =
              exchange.getRequestMethod() + " " + exchange.getRequestURI().getRawPath();
          requests.add(request);
          authorizations.add(
              String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
          Reply reply = replies.apply(request);
          // A kept connection would add a delayed acknowledgement to every request.
          exchange.getResponseHeaders().set("Connection", "close");
          exchange.sendResponseHeaders(reply.status(), 0);
          exchange.getResponseBody().write(reply.body().getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    servers.add(server);
    String scheme = server instanceof HttpsServer ? "https" : "http";
    return URI.create(scheme + "://localhost:" + server.getAddress().getPort() + "/");
  }

  private static RegistryClient client(URI... urls) {
    return new RegistryClient(new RegistryConfig(List.of(urls), PATIENCE, 2, null, null, true));
  }

  private static void assertFails(RegistryClient client, SchemaId id, Kind kind, String why) {
    assertThatThrownBy(() -> client.schema(id))
        .hasMessageContaining(why)
        .isInstanceOfSatisfying(RegistryException.class, e -> assertThat(e.kind()).isEqualTo(kind));
  }

  @Test
  void asksOnceForEachSchemaAndEachRegistration() throws IOException {
    RegistryClient client =
        client(
            serve(request -> request.startsWith("GET") ? STRING : new Reply(200, "{\"id\": 9}")));
    for (int i = 0; i < 3; i++) {
      assertThat(client.idOf("out-value", client.schema(ONE)).id()).isEqualTo(9);
    }
    assertThat(requests).containsExactly("GET /schemas/ids/1", "POST /subjects/out-value/versions");
  }

  @Test
  void asksOnceASecondForAnUnknownIdAndFindsItWhenItAppears() throws IOException {
    AtomicReference<Reply> reply = new AtomicReference<>(NOT_FOUND);
    RegistryClient client = client(serve(request -> reply.get()));
    long start = System.nanoTime();
    for (int i = 0; i < 500; i++) {
      assertFails(client, ONE, Kind.UNKNOWN_SCHEMA, "schema id 1 is not in the registry");
    }
    assertThat(requests.size()).isLessThanOrEqualTo(1 + (int) secondsSince(start));
    reply.set(STRING);
    await().atMost(PATIENCE).ignoreExceptions().until(() -> client.schema(ONE) != null);
  }

  @Test
  void pacesAStreamOfDifferentUnknownIdsYetFindsAGoodOneAmongThem() throws IOException {
    RegistryClient client = client(serve(request -> request.endsWith("/1") ? STRING : NOT_FOUND));
    long start = System.nanoTime();
    for (int id = 2; id < 400; id++) {
      assertFails(client, new SchemaId.Numeric(id), Kind.UNKNOWN_SCHEMA, "not in the registry");
    }
    assertThat((double) requests.size())
        .isLessThanOrEqualTo(1 + MissBudget.BURST + MissBudget.PER_SECOND * secondsSince(start));
    assertThat(client.schema(ONE).parsed().getType()).isEqualTo(Schema.Type.STRING);
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  @ParameterizedTest
  @ValueSource(ints = {408, 429, 500, 502, 503, 504})
  void retriesAPassingFailure(int status) throws IOException {
    URI url = serve(request -> requests.size() == 1 ? new Reply(status, "") : STRING);
    assertThat(client(url).schema(ONE).text()).isEqualTo("\"string\"");
    assertThat(requests).hasSize(2);
  }

  @Test
  void staysWithTheUrlThatAnswered() throws IOException {
    RegistryClient client = client(serve(request -> new Reply(503, "")), serve(request -> STRING));
    client.schema(ONE);
    client.schema(new SchemaId.Numeric(2));
    assertThat(requests).hasSize(3);
  }

  @Test
  void aSilentRegistryIsUnavailable() throws IOException {
    try (ServerSocket silent = new ServerSocket()) {
      silent.bind(anyPort());
      List<URI> urls = List.of(URI.create("http://localhost:" + silent.getLocalPort()));
      var config = new RegistryConfig(urls, Duration.ofMillis(100), 0, null, null, true);
      assertFails(new RegistryClient(config), ONE, Kind.UNAVAILABLE, "cannot reach");
    }
  }

  @Test
  void anEndlessAnswerIsCutOff() throws IOException {
    Reply huge = new Reply(200, " ".repeat(17 << 20) + STRING.body());
    assertFails(client(serve(request -> huge)), ONE, Kind.UNAVAILABLE, "over 16 MiB");
  }

  @Test
  void aWrongAddressOrPasswordIsNotTheRecordsFault() throws IOException {
    assertFails(client(serve(r -> new Reply(404, "<html>"))), ONE, Kind.REFUSED, "registry.url");
    assertFails(client(serve(r -> new Reply(200, "<html>"))), ONE, Kind.REFUSED, "registry.url");
    assertFails(client(serve(r -> new Reply(401, "{}"))), ONE, Kind.REFUSED, "registry.password");
  }

  @Test
  void aSchemaThatCannotBeUsedIsTheRecordsFault() throws IOException {
    SchemaId guid = new SchemaId.Guid(new UUID(1, 2));
    assertFails(client(serve(r -> new Reply(404, ""))), guid, Kind.UNKNOWN_SCHEMA, "not in the");
    Reply protobuf = new Reply(200, "{\"schema\": \"\", \"schemaType\": \"PROTOBUF\"}");
    assertFails(client(serve(r -> protobuf)), ONE, Kind.UNKNOWN_SCHEMA, "is not Avro");
    Reply circular =
        new Reply(
            200,
            "{\"schema\": \"\\\"A\\\"\", \"references\": [{\"subject\": \"a\", \"version\": 1}]}");
    assertFails(client(serve(r -> circular)), ONE, Kind.UNKNOWN_SCHEMA, "not a valid Avro schema");
  }

  @Test
  void theModeThatNeverRegistersOnlyLooksUp() throws IOException {
    var config = new RegistryConfig(List.of(serve(r -> NOT_FOUND)), PATIENCE, 0, null, null, false);
    RegisteredSchema schema = RegisteredSchema.of(Schema.create(Schema.Type.INT));
    assertThatThrownBy(() -> new RegistryClient(config).idOf("out-value", schema))
        .hasMessageContaining("registry.register=true");
    assertThat(requests).containsExactly("POST /subjects/out-value");
  }

  @Test
  void sendsCredentialsAndNeverPrintsThem() throws IOException {
    List<URI> urls = List.of(serve(request -> STRING));
    for (String header : List.of(RegistryConfig.basic("ann", "pw"), RegistryConfig.bearer("t0k"))) {
      RegistryConfig config = new RegistryConfig(urls, PATIENCE, 0, header, null, true);
      new RegistryClient(config).schema(ONE);
      assertThat(config.toString()).doesNotContain(header);
    }
    assertThat(authorizations).containsExactly("Basic YW5uOnB3", "Bearer t0k");
  }

  @Test
  void trustsOnlyTheGivenCertificate(@TempDir Path directory) throws Exception {
    Path keys = directory.resolve("keys.p12");
    keytool(
        keys,
        "-genkeypair",
        "-keyalg",
        "EC",
        "-dname",
        "CN=localhost",
        "-ext",
        "san=dns:localhost");
    Path pem = directory.resolve("trust.pem");
    keytool(keys, "-exportcert", "-rfc", "-file", pem.toString());
    HttpsServer server = HttpsServer.create(anyPort(), 0);
    server.setHttpsConfigurator(
        new HttpsConfigurator(TlsFiles.context(null, null, keys, "secret")));
    URI url = serve(server, request -> STRING);

    assertFails(client(url), ONE, Kind.UNAVAILABLE, "SSL");
    for (Path trust : List.of(pem, keys)) {
      SSLContext tls = TlsFiles.context(trust, "secret", null, null);
      var config = new RegistryConfig(List.of(url), PATIENCE, 0, null, tls, true);
      assertThat(new RegistryClient(config).schema(ONE).text()).isEqualTo("\"string\"");
    }
  }

  private static void keytool(Path store, String... arguments) throws Exception {
    String tool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    List<String> command =
        new ArrayList<>(List.of(tool, "-keystore", store.toString(), "-storepass", "secret"));
    command.addAll(List.of(arguments));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
  }

  @Test
  void keepsNoMoreThanAThousandSchemas() throws IOException {
    RegistryClient client = client(serve(request -> STRING));
    for (int i = 0; i < 2 * 1_050; i++) {
      client.schema(new SchemaId.Numeric(i % 1_050));
    }
    assertThat(requests).hasSizeGreaterThanOrEqualTo(1_050 + 50);
  }
}
