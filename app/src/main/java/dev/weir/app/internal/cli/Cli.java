package dev.weir.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.app.internal.check.CheckCommand;
import dev.weir.app.internal.eval.EvalCommand;
import dev.weir.app.internal.pipeline.RunCommand;
import dev.weir.app.internal.pipeline.SendCommand;
import dev.weir.app.internal.pipeline.TailCommand;
import dev.weir.app.internal.rules.RulesCommand;
import dev.weir.app.internal.users.UsersCommand;
import dev.weir.rules.internal.lists.BadRowsException;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.Spelling;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the arguments, runs the command, and turns every failure into one line and a status. */
public final class Cli {
  @Command(
      name = "weir",
      description = "Content moderation on Kafka Streams.",
      synopsisSubcommandLabel = "COMMAND",
      footer =
          "%nExit status: 0 done, whether or not anything was flagged; 1 failed; 2 wrong usage.")
  static final class Root extends CommandGroup {
    @Option(
        names = {"-V", "--version"},
        versionHelp = true,
        description = "Show the version.")
    boolean version;
  }

  private Cli() {}

  /** Runs {@code weir} with these arguments, and returns its exit status. */
  public static int run(Terminal terminal, String... args) {
    boolean debug = false;
    try {
      ParseResult parsed = commandLine(terminal, args).parseArgs(args);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return WeirCommand.DONE;
      }
      List<WeirCommand> path = new ArrayList<>();
      parsed.asCommandLineList().forEach(line -> path.add(line.getCommand()));
      List<CommonOptions> options = path.stream().map(command -> command.common).toList();
      Settings settings = UsageException.reading(() -> CommonOptions.settings(options, terminal));
      debug = settings.get(AppSettings.LOG_LEVEL) == AppSettings.LogLevel.DEBUG;
      return path.get(path.size() - 1).run(settings, terminal);
    } catch (ParameterException e) {
      terminal.tell(describeUsage(e));
      return WeirCommand.WRONG_USAGE;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      terminal.tell("stopped before the end");
      return WeirCommand.FAILED;
    } catch (OutOfMemoryError e) {
      terminal.tell("out of memory; give Java more, for instance with JAVA_OPTS=-Xmx2g");
      return WeirCommand.FAILED;
    } catch (RuntimeException e) {
      if (debug) {
        e.printStackTrace(terminal.err());
      }
      return report(e, terminal);
    }
  }

  private static CommandLine commandLine(Terminal terminal, String[] args) {
    CommandLine root = new CommandLine(new Root());
    commands(args.length == 0 ? "" : args[0]).forEach(root::addSubcommand);
    String version = Cli.class.getPackage().getImplementationVersion();
    root.getCommandSpec().version("weir " + Objects.requireNonNullElse(version, "(unpackaged)"));
    // A message may well start with @, as a mention does.
    return root.setExpandAtFiles(false)
        .setUsageHelpWidth(100)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(new PrintWriter(terminal.out(), true, UTF_8))
        .setErr(new PrintWriter(terminal.err(), true, UTF_8));
  }

  /** Builds only the one asked for if it needs no Kafka, since that has to answer at once. */
  private static List<WeirCommand> commands(String first) {
    if (first.equals("check") || first.equals("eval")) {
      return List.of(first.equals("check") ? new CheckCommand() : new EvalCommand());
    }
    List<WeirCommand> commands = new ArrayList<>();
    ServiceLoader.load(CommandProvider.class).forEach(more -> commands.addAll(more.commands()));
    commands.addAll(
        List.of(
            new RunCommand(),
            new SendCommand(),
            new TailCommand(),
            new RulesCommand(),
            new UsersCommand(),
            new CheckCommand(),
            new EvalCommand()));
    return commands;
  }

  private static String describeUsage(ParameterException e) {
    CommandLine line = e.getCommandLine();
    String help = "; see " + line.getCommandSpec().qualifiedName() + " --help";
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      String typed = unmatched.getUnmatched().get(0).split("=", 2)[0];
      Set<String> commands = line.getSubcommands().keySet();
      if (typed.startsWith("-")) {
        Set<String> options = line.getCommandSpec().optionsMap().keySet();
        return "unknown option " + typed + Spelling.suggestion(typed, options);
      }
      return commands.isEmpty()
          ? "too many arguments, from " + typed + " on; put quotes around a phrase" + help
          : "unknown command " + typed + Spelling.suggestion(typed, commands);
    }
    return e.getMessage() + help;
  }

  private static int report(RuntimeException e, Terminal terminal) {
    if (e instanceof BadRowsException badRows && badRows.problems().size() > 1) {
      Problems problems = new Problems(terminal);
      badRows.problems().forEach(problems::report);
      problems.finish();
    }
    String message = describe(e);
    if (!(e instanceof Terminal.OutputFailed && message.contains("Broken pipe"))) {
      terminal.tell(message);
    }
    return e instanceof UsageException ? WeirCommand.WRONG_USAGE : WeirCommand.FAILED;
  }

  /** Weir's own exceptions carry a line for the user. Of any other, the first cause says most. */
  public static String describe(Throwable failure) {
    Throwable cause = failure;
    while (!cause.getClass().getName().startsWith("dev.weir.")) {
      Throwable next = cause.getCause();
      if (next == null) {
        return cause + "; --set log.level=debug shows where";
      }
      cause = next;
    }
    return String.valueOf(cause.getMessage());
  }
}
