package dev.weir.app;

import dev.weir.app.internal.cli.Cli;
import dev.weir.app.internal.cli.Terminal;

/** The {@code weir} command. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(Cli.run(Terminal.system(), args));
  }
}
