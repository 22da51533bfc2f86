package dev.weir.app.internal.users;

import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.users.Sanctions;
import dev.weir.topology.internal.users.state.Fingerprint;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code weir users forget}. */
@Command(
    name = "forget",
    description = "Erase a user's limits, suspicion, reporters and sanctions.",
    sortOptions = false)
final class ForgetCommand extends KafkaCommand {
  @Parameters(paramLabel = "USER")
  String name = "";

  @Override
  protected int runWithKafka(Settings settings, Terminal terminal) throws InterruptedException {
    String user = UserTopics.user(name);
    UserTopics topics = new UserTopics(settings);
    topics.publish(
        List.of(
            topics.sanction(Sanctions.forgetKey(Fingerprint.of(user)), Sanctions.forgetValue()),
            topics.sanction(Sanctions.moderatorKey(user), null),
            topics.sanction(Sanctions.automaticKey(user), null)));
    terminal.print("Forgot " + user);
    return DONE;
  }
}
