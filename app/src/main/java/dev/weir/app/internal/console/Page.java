package dev.weir.app.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weir.app.internal.http.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;

/** The console as one document, so that it can ask for the token without a route left open. */
final class Page {
  private static final List<String> SCRIPTS =
      List.of("base.js", "charts.js", "feed.js", "try.js", "rules.js", "overview.js");

  private Page() {}

  static Reply assemble() {
    String style = resource("console.css");
    String script = SCRIPTS.stream().map(Page::resource).collect(Collectors.joining("\n"));
    String html =
        resource("console.html")
            .replace("<style></style>", "<style>" + style + "</style>")
            .replace("<script></script>", "<script>" + script + "</script>");
    return Reply.of("text/html; charset=utf-8", html)
        .withHeader(
            "Content-Security-Policy",
            ("default-src 'none'; style-src '%s'; script-src '%s'; connect-src 'self'; img-src data:;"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
                    + " require-trusted-types-for 'script'")
                .formatted(hash(style), hash(script)));
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
      // A browser hashes the text with its line ends normalised.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
