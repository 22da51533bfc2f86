package dev.weir.app.internal.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;

/** A whole response. */
public record Reply(int status, String type, String body, Map<String, String> headers) {
  static final String JSON = "application/json";

  private static final ObjectMapper MAPPER = new ObjectMapper();

  public static Reply of(String type, String body) {
    return new Reply(HttpStatus.OK_200, type, body, Map.of());
  }

  /** Writes maps, lists, records and trees. */
  public static Reply json(Object value) {
    try {
      return of(JSON, MAPPER.writeValueAsString(value) + "\n");
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Reply error(int status, String message) {
    return json(Map.of("error", message)).withStatus(status);
  }

  Reply withStatus(int other) {
    return new Reply(other, type, body, headers);
  }

  public Reply withHeader(String name, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(name, value);
    return new Reply(status, type, body, more);
  }
}
