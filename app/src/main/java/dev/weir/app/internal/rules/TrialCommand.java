package dev.weir.app.internal.rules;

import dev.weir.app.internal.cli.AppSettings;
import dev.weir.app.internal.cli.Inputs;
import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cli.UsageException;
import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.app.internal.cluster.RulesTopic;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.event.RuleKind;
import dev.weir.rules.internal.lists.RuleFile;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.TextFile;
import dev.weir.rules.internal.text.Values;
import dev.weir.rules.internal.trial.Dictionary;
import dev.weir.rules.internal.trial.RuleTrial;
import dev.weir.rules.internal.trial.RuleTrial.Change;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weir rules test}. */
@Command(
    name = "test",
    description =
        "Show which dictionary words and recent messages a rule would hit. Publishes nothing.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  weir rules test 'plum*' --last 5000",
      "  weir rules test 'plum*' --file chat.txt"
    })
final class TrialCommand extends KafkaCommand {
  private static final int LAST_OF_TOPIC = 1000;

  @Mixin TypedRules typed = new TypedRules();

  @Option(
      names = "--last",
      paramLabel = "N",
      description =
          "How many messages to try. Default: 1000 of the input topics, or all of a file.")
  @Nullable Integer last;

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "Take the messages from a file. Kafka is then used only with --live.")
  @Nullable Path messages;

  @Option(names = "--live", description = "With --file: start from the published rules.")
  boolean live;

  @Option(
      names = "--offline",
      description = "Use no Kafka, and so no messages but those of --file.")
  boolean offline;

  @Option(
      names = "--rules",
      paramLabel = "FILE",
      description = "Start from these rules, not the published ones.")
  @Nullable Path rulesFile;

  @Option(
      names = "--show",
      paramLabel = "N",
      description = "How many words and messages to list. Default: 30.")
  int shown = 30;

  @Override
  protected int runWithKafka(Settings settings, Terminal terminal) {
    Map<String, RuleEvent> rules = typed.rules();
    if (rules.size() > 1) {
      throw new UsageException("try one rule at a time, and put quotes around a phrase");
    }
    if ((last != null && last < 0) || shown < 0 || (live && offline)) {
      throw new UsageException(
          live && offline
              ? "give --live or --offline, not both"
              : "--last and --show cannot be negative");
    }
    Map.Entry<String, RuleEvent> rule = rules.entrySet().iterator().next();
    RuleTrial trial =
        new RuleTrial(
            settings,
            current(settings, terminal),
            rule.getKey(),
            rule.getValue(),
            settings.get(AppSettings.DICTIONARY),
            InstantSource.system());
    if (rule.getValue().kind() != RuleKind.POLICY) {
      printWords(trial, terminal);
    }
    if (messages != null) {
      try (TextFile file = Inputs.open(messages, settings, terminal)) {
        int count = last == null ? Integer.MAX_VALUE : last;
        printChanges(trial, RecentMessages.of(file, count, rule.getValue().scope()), terminal);
      }
    } else if (!offline) {
      printChanges(
          trial, RecentMessages.ofInputs(settings, last == null ? LAST_OF_TOPIC : last), terminal);
    }
    trial.warnings().stream()
        .filter(warning -> !warning.equals(trial.missingDictionary()))
        .forEach(terminal::warn);
    return DONE;
  }

  private Map<String, RuleEvent> current(Settings settings, Terminal terminal) {
    if (rulesFile != null) {
      try (TextFile file = Inputs.open(rulesFile, settings, terminal)) {
        return RuleFile.read(file, null, Map.of());
      }
    }
    if (live || (messages == null && !offline)) {
      return RulesTopic.read(settings).rules();
    }
    terminal.tell("trying it beside the built-in lists only; --live or --rules adds your rules");
    return Map.of();
  }

  private void printWords(RuleTrial trial, Terminal terminal) {
    Optional<Dictionary> dictionary = trial.dictionary();
    if (dictionary.isEmpty()) {
      terminal.print("Dictionary words: " + trial.missingDictionary());
      return;
    }
    List<String> words = trial.wordsHit(dictionary.get());
    terminal.print("Dictionary words: " + words.size() + " in " + dictionary.get().path());
    if (!words.isEmpty() && shown > 0) {
      terminal.print("  " + String.join(", ", words.stream().limit(shown).toList()));
    }
    printRest(words.size(), terminal);
  }

  private void printChanges(RuleTrial trial, RecentMessages recent, Terminal terminal) {
    List<Change> changes = recent.changedBy(trial);
    terminal.print(
        "Messages changed: %d of the last %d of %s"
            .formatted(changes.size(), recent.messages().size(), recent.source()));
    for (Change change : changes.subList(0, Math.min(shown, changes.size()))) {
      terminal.print(
          "  was %-5s %s"
              .formatted(
                  Values.name(change.before().action()),
                  change.before().censored().orElse(change.text())));
      terminal.print(
          "  now %-5s %s"
              .formatted(
                  Values.name(change.after().action()),
                  change.after().censored().orElse(change.text())));
    }
    printRest(changes.size(), terminal);
    if (!recent.unreadable().isEmpty()) {
      terminal.warn(
          "%d more could not be read; the first: %s"
              .formatted(recent.unreadable().size(), recent.unreadable().get(0)));
    }
  }

  private void printRest(int count, Terminal terminal) {
    if (count > shown) {
      terminal.print("  and " + (count - shown) + " more; see --show");
    }
  }
}
