package dev.weir.schemas.internal.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.weir.schemas.internal.registry.RegistryException.Kind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sends one request to whichever of the registry's URLs answers. */
final class RegistryHttp {
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final Set<Integer> WORTH_RETRYING = Set.of(408, 429, 500, 502, 503, 504);
  private static final long FIRST_PAUSE_MS = 100;
  private static final long LONGEST_PAUSE_MS = 2_000;
  private static final int LARGEST_ANSWER = 16 << 20;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A final answer. The body is a missing node if it was not JSON. */
  record Answer(URI url, int status, JsonNode body) {
    boolean ok() {
      return status == 200 && body.isObject();
    }

    /** Tells the registry's own "not found" from that of a proxy or a wrong path. */
    boolean notFound() {
      return status == 404 && body.path("error_code").asInt() / 100 == 404;
    }

    RegistryException refusal(String request) {
      String advice =
          switch (status) {
            case 401, 403 -> "check registry.user and registry.password, or registry.token";
            case 409, 422 -> "check the subject's compatibility level and mode";
            default -> "check that registry.url is the base of a Confluent-compatible API";
          };
      return new RegistryException(
          Kind.REFUSED,
          "the schema registry at %s refused to %s (HTTP %d); %s"
              .formatted(url, request, status, advice));
    }
  }

  private final RegistryConfig config;
  private final HttpClient client;
  private volatile int preferred;

  RegistryHttp(RegistryConfig config) {
    this.config = config;
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(config.timeout());
    if (config.tls() != null) {
      builder.sslContext(config.tls());
    }
    client = builder.build();
  }

  /** Sends a GET, or a POST if there is a body. */
  Answer send(String path, @Nullable JsonNode body) {
    List<URI> urls = config.urls();
    String failure = "";
    try {
      long pause = FIRST_PAUSE_MS;
      for (int round = 0; round <= config.retries(); round++) {
        if (round > 0) {
          Thread.sleep(pause);
          pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
        }
        int first = preferred;
        for (int i = 0; i < urls.size(); i++) {
          int index = (first + i) % urls.size();
          try {
            Answer answer = exchange(urls.get(index), path, body);
            preferred = index;
            return answer;
          } catch (IOException e) {
            failure = String.valueOf(e.getMessage());
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      failure = "interrupted";
    }
    throw new RegistryException(
        Kind.UNAVAILABLE,
        "cannot reach the schema registry at %s (%s); check registry.url and that it is running"
            .formatted(
                urls.stream().map(URI::toString).collect(Collectors.joining(", ")), failure));
  }

  private Answer exchange(URI url, String path, @Nullable JsonNode body)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url.toString().replaceAll("/+$", "") + path))
            .header("Accept", MEDIA_TYPE + ", application/json");
    if (config.authorization() != null) {
      request.header("Authorization", config.authorization());
    }
    if (body != null) {
      request.header("Content-Type", MEDIA_TYPE);
      request.POST(HttpRequest.BodyPublishers.ofString(body.toString()));
    }
    ByteArrayOutputStream received = new ByteArrayOutputStream();
    // The request's own time-out ends with the headers, and a body can stall too.
    var pending =
        client.sendAsync(
            request.build(),
            HttpResponse.BodyHandlers.ofByteArrayConsumer(
                part -> part.ifPresent(bytes -> append(bytes, received))));
    try {
      HttpResponse<Void> response = pending.get(config.timeout().toMillis(), TimeUnit.MILLISECONDS);
      if (WORTH_RETRYING.contains(response.statusCode())) {
        throw new IOException("HTTP " + response.statusCode());
      }
      return new Answer(url, response.statusCode(), parse(received.toByteArray()));
    } catch (TimeoutException e) {
      throw new IOException("no answer in " + config.timeout().toMillis() + " ms", e);
    } catch (ExecutionException e) {
      throw new IOException(String.valueOf(e.getCause()), e);
    } finally {
      pending.cancel(true);
    }
  }

  private static void append(byte[] bytes, ByteArrayOutputStream received) {
    if (bytes.length > LARGEST_ANSWER - received.size()) {
      throw new IllegalStateException("its answer is over " + (LARGEST_ANSWER >> 20) + " MiB");
    }
    received.writeBytes(bytes);
  }

  private static JsonNode parse(byte[] body) {
    try {
      return JSON.readTree(body);
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }
}
