package dev.weir.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;

/** One finished run of the real command line in this JVM. */
public record Invocation(int status, String out, String err) {
  public static Invocation of(Map<String, String> environment, byte[] input, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input),
            out,
            new PrintStream(err, true, UTF_8),
            environment,
            false,
            false,
            new Stop());
    return new Invocation(Cli.run(terminal, args), out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs with {@code input} on standard input and an empty environment. */
  public static Invocation given(String input, String... args) {
    return of(Map.of(), input.getBytes(UTF_8), args);
  }

  public List<String> lines() {
    return out.lines().toList();
  }
}
