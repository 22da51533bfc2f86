package dev.weir.local.internal.cli;

import dev.weir.app.internal.cli.CommandProvider;
import dev.weir.app.internal.cli.WeirCommand;
import java.util.List;

/** Adds {@code demo} and {@code dev} wherever this module is on the class path. */
public final class LocalCommands implements CommandProvider {
  @Override
  public List<WeirCommand> commands() {
    return List.of(new DemoCommand(), new DevCommand());
  }
}
