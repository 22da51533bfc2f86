package dev.weir.app.internal.users;

import dev.weir.app.internal.cli.CommandGroup;
import picocli.CommandLine.Command;

/** {@code weir users}. */
@Command(
    name = "users",
    description = "See and overrule what holds for a user.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      ShowCommand.class,
      ReportCommand.class,
      DecisionCommand.Mute.class,
      DecisionCommand.Unmute.class,
      DecisionCommand.Trust.class,
      ForgetCommand.class
    })
public final class UsersCommand extends CommandGroup {}
