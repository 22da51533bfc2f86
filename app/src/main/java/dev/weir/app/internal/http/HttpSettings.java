package dev.weir.app.internal.http;

import dev.weir.rules.internal.settings.Key;
import dev.weir.rules.internal.settings.SettingsTable;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Values;
import java.util.List;
import java.util.Optional;

/** The HTTP server's settings. {@code weir check} loads this class, so it loads no library. */
public final class HttpSettings {
  public static final SettingsTable TABLE = new SettingsTable();

  private static final int SHORTEST_TOKEN = 16;

  public static final Key<Boolean> ENABLED =
      TABLE.flag("http.enabled", true, "Serve health, metrics, `/v1/check` and the console.");
  static final Key<String> BIND =
      TABLE.text(
          "http.bind",
          "127.0.0.1",
          "The address to listen on. Off loopback, all but health and metrics needs `http.token`.");
  public static final Key<Integer> PORT =
      TABLE.integer(
          "http.port",
          8080,
          0,
          65_535,
          "The port; 0 for any. If this is not set and 8080 is taken, Weir warns and takes another.");
  public static final Key<Optional<String>> TOKEN =
      TABLE.optional(
          "http.token",
          "The bearer token for `/v1/check` and the console: 16 characters or more.",
          HttpSettings::token);
  static final Key<List<String>> HOSTS =
      TABLE.add(
          "http.hosts",
          "",
          "The host names by which browsers may reach Weir, besides `localhost` and IP addresses.",
          text -> Values.list(text).stream().map(HttpSettings::host).toList());
  public static final Key<Long> MAX_BODY =
      TABLE.size("http.max-body", "1MiB", "The largest request body.");

  private HttpSettings() {}

  private static String token(String token) {
    if (token.length() < SHORTEST_TOKEN || !token.matches("[!-~]+")) {
      throw new BadInputException(
          "give at least 16 ASCII characters without spaces, as from: openssl rand -hex 24");
    }
    return token;
  }

  private static String host(String name) {
    if (!name.matches("[A-Za-z0-9._-]+")) {
      throw new BadInputException("give bare names such as weir.example.com, with no port");
    }
    return Values.word(name);
  }
}
