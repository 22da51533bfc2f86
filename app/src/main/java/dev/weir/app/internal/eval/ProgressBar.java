package dev.weir.app.internal.eval;

import dev.weir.app.internal.cli.Terminal;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/**
 * Shows how far a long job is, on standard error: redrawn on a screen, a line at a time in a log.
 */
final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 30;

  private final Terminal terminal;
  private final InstantSource clock;
  private Instant due;
  private int drawn;

  ProgressBar(Terminal terminal, InstantSource clock) {
    this.terminal = terminal;
    this.clock = clock;
    due = clock.instant().plusSeconds(1);
  }

  /** Takes the share that is done, or a negative number if that is not known. */
  void update(double share, long messages) {
    Instant now = clock.instant();
    if (now.isBefore(due)) {
      return;
    }
    due = now.plus(Duration.ofMillis(terminal.errIsScreen() ? 100 : 5000));
    String line = messages + " messages";
    if (share >= 0) {
      int filled = (int) (share * WIDTH);
      line =
          "[%s%s] %3d%%  %s"
              .formatted("#".repeat(filled), "-".repeat(WIDTH - filled), (int) (share * 100), line);
    }
    if (terminal.errIsScreen()) {
      terminal.err().print(line + "\r");
      drawn = line.length();
    } else {
      terminal.err().println(line);
    }
  }

  @Override
  public void close() {
    if (drawn > 0) {
      terminal.err().print(" ".repeat(drawn) + "\r");
    }
  }
}
