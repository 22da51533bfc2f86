package dev.weir.app.internal.users;

import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.topology.internal.users.Sanction;
import dev.weir.topology.internal.users.Sanctions;
import dev.weir.topology.internal.users.state.Fingerprint;
import dev.weir.topology.internal.users.state.Reputation;
import java.time.Instant;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code weir users show}. */
@Command(
    name = "show",
    description = "Show a user's standing and suspicion, or all the sanctions in force.",
    sortOptions = false)
final class ShowCommand extends KafkaCommand {
  @Parameters(arity = "0..1", paramLabel = "USER")
  @Nullable String name;

  @Override
  protected int runWithKafka(Settings settings, Terminal terminal) {
    String asked = name == null ? null : UserTopics.user(name);
    UserTopics topics = new UserTopics(settings);
    Sanctions sanctions = topics.sanctions();
    long now = System.currentTimeMillis();
    for (String user : asked == null ? sanctions.users() : Set.of(asked)) {
      Sanction sanction = sanctions.inForce(user, now);
      if (sanction != null) {
        String by = sanction.equals(sanctions.decision(user)) ? "by a moderator" : "automatic";
        terminal.print("%s: %s (%s)".formatted(user, describe(sanction), by));
      } else if (asked != null) {
        terminal.print(user + ": no sanction");
      }
    }
    if (asked != null) {
      Fingerprint user = Fingerprint.of(asked);
      Reputation reputation =
          topics
              .reputation(user)
              .filter(stored -> !stored.predates(sanctions.forgottenAt(user)))
              .orElse(Reputation.startingAfter(0));
      reputation.follow(sanctions.decision(asked));
      terminal.print(String.format(Locale.ROOT, "suspicion: %.1f", reputation.suspicionAt(now)));
      terminal.print("reporters: " + reputation.reporterCount());
    }
    return DONE;
  }

  static String describe(Sanction sanction) {
    String standing =
        switch (sanction.kind()) {
          case TRUST -> "trusted";
          case UNMUTE -> "no sanction";
          case STRICT -> "filtered strictly";
          case SAFE_ONLY -> "safe phrases only";
          case MUTE -> "muted";
        };
    String end =
        sanction.until() == Sanction.FOREVER
            ? ""
            : " until " + Instant.ofEpochSecond(sanction.until() / 1000);
    return standing + end + (sanction.reason().isEmpty() ? "" : ", " + sanction.reason());
  }
}
