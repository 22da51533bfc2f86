package dev.weir.local.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.weir.local.internal.SchemaStore.Version;
import dev.weir.schemas.internal.registry.RegisteredSchema.Reference;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;

/**
 * The part of the Confluent Schema Registry API that Avro serializers use. It checks no
 * compatibility and deletes nothing.
 */
public final class EmbeddedRegistry implements AutoCloseable {
  private static final int MAX_BODY = 1 << 20;
  private static final Pattern LOCAL_HOST =
      Pattern.compile("(127\\.0\\.0\\.1|localhost)(:\\d+)?", Pattern.CASE_INSENSITIVE);
  private static final ObjectMapper JSON = new ObjectMapper();

  private record Submission(String schema, List<Reference> references) {}

  private final SchemaStore store;
  private final DirectoryLock lock;
  private final HttpServer server;
  private final ExecutorService handlers = Executors.newFixedThreadPool(4);

  private EmbeddedRegistry(SchemaStore store, DirectoryLock lock, HttpServer server) {
    this.store = store;
    this.lock = lock;
    this.server = server;
    server.createContext("/", this::handle);
    server.setExecutor(handlers);
    server.start();
  }

  /**
   * Starts a registry on what {@code directory} already holds.
   *
   * @param port 0 for any free one
   * @throws LocalStartException if it cannot start
   */
  public static EmbeddedRegistry start(Path directory, int port) {
    DirectoryLock lock = DirectoryLock.take(directory, "registry");
    try {
      SchemaStore store = new SchemaStore(directory.resolve("schemas.json"));
      return new EmbeddedRegistry(store, lock, listen(port));
    } catch (LocalStartException e) {
      lock.close();
      throw e;
    }
  }

  private static HttpServer listen(int port) {
    try {
      return HttpServer.create(Loopback.address(port), 0);
    } catch (IOException | IllegalArgumentException e) {
      throw Loopback.cannotListen(port, "--registry-port", e);
    }
  }

  public String url() {
    return "http://" + Loopback.HOST + ":" + server.getAddress().getPort();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      int status = 200;
      Object answer;
      try {
        refuseBrowsers(exchange);
        answer = route(exchange);
      } catch (RegistryError e) {
        status = e.status();
        answer = Map.of("error_code", e.code, "message", String.valueOf(e.getMessage()));
      }
      byte[] body = JSON.writeValueAsBytes(answer);
      exchange.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
      exchange.sendResponseHeaders(status, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  /** Loopback alone does not keep out a web page that is open on this machine. */
  private static void refuseBrowsers(HttpExchange exchange) {
    String host = String.valueOf(exchange.getRequestHeaders().getFirst("Host"));
    if (exchange.getRequestHeaders().containsKey("Origin") || !LOCAL_HOST.matcher(host).matches()) {
      throw new RegistryError(403, "This registry serves only local clients, at 127.0.0.1");
    }
  }

  private Object route(HttpExchange exchange) throws IOException {
    // Every second part of a path is a name, but under /schemas the first two are fixed.
    String[] parts = exchange.getRequestURI().getRawPath().split("/", -1);
    List<String> names = new ArrayList<>();
    for (int i = exchange.getRequestURI().getRawPath().startsWith("/schemas/") ? 3 : 2;
        i < parts.length;
        i += 2) {
      names.add(URLDecoder.decode(parts[i].replace("+", "%2B"), UTF_8));
      parts[i] = "*";
    }
    return switch (exchange.getRequestMethod() + " " + String.join("/", parts)) {
      case "GET /" -> Map.of();
      case "GET /config", "GET /config/*" -> Map.of("compatibilityLevel", "NONE");
      case "GET /schemas/types" -> List.of("AVRO");
      case "GET /schemas/ids/*" -> store.find(v -> names.get(0).equals(String.valueOf(v.id())));
      case "GET /schemas/guids/*" -> store.find(v -> names.get(0).equals(v.guid()));
      case "GET /subjects" -> store.subjects();
      case "GET /subjects/*/versions" ->
          store.versionsOf(names.get(0)).stream().map(Version::version).toList();
      case "GET /subjects/*/versions/*" -> store.version(names.get(0), number(names.get(1)));
      case "POST /subjects/*" -> {
        Submission asked = submission(exchange);
        yield store.lookUp(names.get(0), asked.schema(), asked.references());
      }
      case "POST /subjects/*/versions" -> {
        Submission asked = submission(exchange);
        yield store.register(names.get(0), asked.schema(), asked.references());
      }
      default -> throw new RegistryError(404, "The embedded registry has no such route");
    };
  }

  private static int number(String version) {
    if (version.equals("latest")) {
      return -1;
    }
    return version.matches("-?\\d{1,9}") ? Integer.parseInt(version) : 0;
  }

  private static Submission submission(HttpExchange exchange) throws IOException {
    byte[] bytes = exchange.getRequestBody().readNBytes(MAX_BODY + 1);
    if (bytes.length > MAX_BODY) {
      throw new RegistryError(413, "The request is larger than " + MAX_BODY + " bytes");
    }
    JsonNode body;
    try {
      body = JSON.readTree(bytes);
    } catch (IOException e) {
      throw new RegistryError(400, "The request is not JSON");
    }
    if (!body.path("schemaType").asText("AVRO").equals("AVRO")) {
      throw new RegistryError(RegistryError.INVALID_SCHEMA, "This registry holds only Avro");
    }
    return new Submission(body.path("schema").asText(), Reference.listedIn(body));
  }

  @Override
  public void close() {
    server.stop(0);
    handlers.shutdownNow();
    lock.close();
  }
}
