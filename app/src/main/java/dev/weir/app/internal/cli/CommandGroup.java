package dev.weir.app.internal.cli;

import dev.weir.rules.internal.settings.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that only holds others. On its own it shows them. */
public abstract class CommandGroup extends WeirCommand {
  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  protected final int run(Settings settings, Terminal terminal) {
    spec.commandLine().usage(spec.commandLine().getErr());
    return WRONG_USAGE;
  }
}
