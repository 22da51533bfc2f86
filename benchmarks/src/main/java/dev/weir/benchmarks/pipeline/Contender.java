package dev.weir.benchmarks.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.StringJoiner;

/**
 * One topology in a process of its own, so that its memory and its JIT profile are its own too. The
 * process, a {@link Runner}, stays warm from one round to the next and is idle in between.
 */
final class Contender implements AutoCloseable {
  static final int HEAP_MIB = 512;

  enum Kind {
    /** Forwards each record. */
    PASS_THROUGH,
    /** Also writes as much as Weir does: two headers, and a ready-made event for one in ten. */
    SAME_OUTPUTS,
    /** Forwards each record after one RocksDB get and one put, with a changelog. */
    GET_AND_PUT,
    WEIR
  }

  private final Kind kind;
  private final Process process;
  private final PrintStream orders;
  private final BufferedReader answers;

  Contender(Kind kind) throws IOException {
    this.kind = kind;
    ProcessBuilder child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // With the whole heap resident from the start, any growth is outside it.
                "-Xms" + HEAP_MIB + "m",
                "-Xmx" + HEAP_MIB + "m",
                "-XX:+AlwaysPreTouch",
                "-cp",
                System.getProperty("java.class.path"),
                Runner.class.getName(),
                kind.name())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    child.environment().putIfAbsent("MALLOC_ARENA_MAX", "1"); // As the launcher does.
    process = child.start();
    orders = new PrintStream(process.getOutputStream(), true, UTF_8);
    answers = process.inputReader(UTF_8);
  }

  Kind kind() {
    return kind;
  }

  /** Starts a new Streams client, and returns once it runs. */
  void start(int messages, int eventBytes, Map<String, String> settings) throws IOException {
    StringJoiner order = new StringJoiner("\t").add(messages + "\t" + eventBytes);
    settings.forEach((key, value) -> order.add(key + "=" + value));
    orders.println(order);
    answer();
  }

  /** Waits until the client has handled all the messages, then closes it. */
  Figures finish() throws IOException {
    orders.println();
    return Figures.parse(answer());
  }

  private String answer() throws IOException {
    for (String line = answers.readLine(); line != null; line = answers.readLine()) {
      if (line.startsWith(Runner.ANSWER)) {
        return line.substring(Runner.ANSWER.length());
      }
      System.err.println(line); // From the JVM, or a profiler.
    }
    throw new IOException(kind + " failed; its errors are above");
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
