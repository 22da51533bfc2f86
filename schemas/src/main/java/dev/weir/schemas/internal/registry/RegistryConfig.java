package dev.weir.schemas.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a registry.
 *
 * @param urls tried in turn, starting from the last one that answered
 * @param timeout for one whole request
 * @param retries how many more rounds of the URLs follow a round in which none answered
 * @param authorization the value of the Authorization header
 * @param tls null for the JVM's own trust and key stores
 * @param register false to look schemas up and never write to the registry
 */
public record RegistryConfig(
    List<URI> urls,
    Duration timeout,
    int retries,
    @Nullable String authorization,
    @Nullable SSLContext tls,
    boolean register) {

  /** Returns the Authorization value for basic authentication. */
  public static String basic(String user, String password) {
    return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
  }

  /** Returns the Authorization value for a bearer token. */
  public static String bearer(String token) {
    return "Bearer " + token;
  }

  @Override
  public String toString() {
    return "registry at " + urls;
  }
}
