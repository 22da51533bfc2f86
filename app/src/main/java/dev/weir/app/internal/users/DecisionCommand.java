package dev.weir.app.internal.users;

import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cli.UsageException;
import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.Values;
import dev.weir.topology.internal.users.Sanction;
import dev.weir.topology.internal.users.Sanctions;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Publishes a moderator's decision, in place of their last one and of any automatic sanction. */
abstract class DecisionCommand extends KafkaCommand {
  @Parameters(paramLabel = "USER")
  String name = "";

  @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for other moderators.")
  String reason = "";

  abstract Sanction.Kind kind();

  long until(long from) {
    return Sanction.FOREVER;
  }

  @Override
  protected final int runWithKafka(Settings settings, Terminal terminal)
      throws InterruptedException {
    String user = UserTopics.user(name);
    long now = System.currentTimeMillis();
    Sanction decision = new Sanction(user, kind(), reason, now, until(now), 0);
    UserTopics topics = new UserTopics(settings);
    topics.publish(List.of(topics.sanction(Sanctions.moderatorKey(user), decision.toJson())));
    terminal.print(user + ": " + ShowCommand.describe(decision));
    return DONE;
  }

  /** A decision that can be given an end. */
  abstract static class Timed extends DecisionCommand {
    @Option(
        names = "--for",
        paramLabel = "TIME",
        description = "Such as 10m, 2h or 7d. Default: until unmute.")
    @Nullable String time;

    @Override
    long until(long from) {
      String typed = time;
      return typed == null
          ? Sanction.FOREVER
          : from + UsageException.reading(() -> Values.duration(typed)).toMillis();
    }
  }

  @Command(name = "mute", description = "Block all of a user's messages.", sortOptions = false)
  static final class Mute extends Timed {
    @Override
    Sanction.Kind kind() {
      return Sanction.Kind.MUTE;
    }
  }

  @Command(
      name = "unmute",
      description = "Lift any sanction or trust, and clear the user's suspicion.",
      sortOptions = false)
  static final class Unmute extends DecisionCommand {
    @Override
    Sanction.Kind kind() {
      return Sanction.Kind.UNMUTE;
    }
  }

  @Command(
      name = "trust",
      description = "Spare a user flood limits and automatic sanctions. Words are still filtered.",
      sortOptions = false)
  static final class Trust extends Timed {
    @Override
    Sanction.Kind kind() {
      return Sanction.Kind.TRUST;
    }
  }
}
