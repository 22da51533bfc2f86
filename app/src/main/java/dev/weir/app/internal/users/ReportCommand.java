package dev.weir.app.internal.users;

import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cli.UsageException;
import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.rules.internal.event.ScopePath;
import dev.weir.rules.internal.settings.Settings;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weir users report}. */
@Command(
    name = "report",
    description = "Report a user. Each reporter counts once.",
    sortOptions = false)
final class ReportCommand extends KafkaCommand {
  @Parameters(paramLabel = "USER")
  String name = "";

  @Option(names = "--by", required = true, paramLabel = "USER", description = "Who reports.")
  String reporter = "";

  @Option(
      names = "--scope",
      paramLabel = "PATH",
      description = "Whose policy applies. Default: everywhere.")
  String scope = "";

  @Override
  protected int runWithKafka(Settings settings, Terminal terminal) throws InterruptedException {
    String user = UserTopics.user(name);
    Map<String, Object> report =
        Map.of(
            "user",
            user,
            "reporter",
            UserTopics.user(reporter),
            "scope",
            UsageException.reading(() -> ScopePath.parse(scope)));
    UserTopics topics = new UserTopics(settings);
    topics.publish(List.of(topics.report(user, report)));
    terminal.print("Reported " + user);
    return DONE;
  }
}
