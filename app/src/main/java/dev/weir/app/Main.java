package dev.weir.app;

import dev.weir.app.internal.cli.Cli;
import dev.weir.app.internal.cli.Terminal;

/** The {@code weir} command. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Terminal terminal = Terminal.system();
    Runtime.getRuntime().addShutdownHook(new Thread(terminal.stop()::request, "weir-stop"));
    int status;
    try {
      status = Cli.run(terminal, args);
    } finally {
      terminal.stop().finished();
    }
    System.exit(status);
  }
}
