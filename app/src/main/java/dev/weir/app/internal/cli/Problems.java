package dev.weir.app.internal.cli;

/** Reports the bad lines of a file, up to a screenful, and counts them all. */
public final class Problems {
  private static final int SHOWN = 50;

  private final Terminal terminal;
  private long count;

  public Problems(Terminal terminal) {
    this.terminal = terminal;
  }

  public void report(String problem) {
    count++;
    if (count <= SHOWN) {
      terminal.tell(problem);
    }
  }

  public long count() {
    return count;
  }

  /** Says how many were not shown, and returns the exit status. */
  public int finish() {
    if (count > SHOWN) {
      terminal.tell("and " + (count - SHOWN) + " more bad lines");
    }
    return count == 0 ? WeirCommand.DONE : WeirCommand.FAILED;
  }
}
