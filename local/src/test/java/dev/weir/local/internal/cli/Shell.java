package dev.weir.local.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.app.internal.cli.Cli;
import dev.weir.app.internal.cli.Stop;
import dev.weir.app.internal.cli.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs the real commands in this JVM, with the same settings each time. */
public final class Shell {
  /** What a command left behind. */
  public record Result(int status, String out, String err) {}

  private final Map<String, String> settings;

  public Shell(Map<String, String> settings) {
    this.settings = settings;
  }

  /** Runs a command with {@code input} on standard input. */
  public Result feed(String input, String... args) {
    List<String> all = new ArrayList<>(List.of(args));
    settings.forEach((key, value) -> all.add("--set=" + key + "=" + value));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    var in = new ByteArrayInputStream(input.getBytes(UTF_8));
    int status =
        Cli.run(
            new Terminal(
                in, out, new PrintStream(err, true, UTF_8), Map.of(), false, false, new Stop()),
            all.toArray(String[]::new));
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs a command that must succeed, and returns its output. */
  public String run(String... args) {
    Result result = feed("", args);
    assertThat(result.status()).as(result.err()).isZero();
    return result.out();
  }
}
