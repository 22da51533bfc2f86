package dev.weir.app.internal.rules;

import dev.weir.app.internal.cli.CommandGroup;
import picocli.CommandLine.Command;

/** {@code weir rules}. */
@Command(
    name = "rules",
    description = "Manage the rules topic.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      AddCommand.class,
      RemoveCommand.class,
      ListCommand.class,
      TrialCommand.class,
      ImportCommand.class,
      ExportCommand.class
    })
public final class RulesCommand extends CommandGroup {}
