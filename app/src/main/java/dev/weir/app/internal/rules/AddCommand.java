package dev.weir.app.internal.rules;

import dev.weir.app.internal.cli.AppSettings;
import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.app.internal.cluster.RulesTopic;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.trial.RuleTrial;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code weir rules add}. */
@Command(
    name = "add",
    description = "Publish rules, and warn of the usual mistakes.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  weir rules add walrus 'sour grapes' --scope acme --severity severe",
      "  weir rules add --kind allow 'walrus tusk'",
      "  weir rules add --scope acme/kids --policy detect=email,phone"
    })
final class AddCommand extends KafkaCommand {
  @Mixin TypedRules typed = new TypedRules();

  @Override
  protected int runWithKafka(Settings settings, Terminal terminal) throws InterruptedException {
    Map<String, RuleEvent> rules = typed.rules();
    RulesTopic topic = RulesTopic.read(settings);
    topic.publish(rules, List.of());
    rules.forEach(
        (id, event) -> {
          RuleEvent old = topic.rules().get(id);
          terminal.print((old == null ? "Added " : event.equals(old) ? "Kept " : "Replaced ") + id);
        });
    Path dictionaries = settings.get(AppSettings.DICTIONARY);
    Set<String> warnings = new LinkedHashSet<>();
    rules.forEach(
        (id, event) ->
            warnings.addAll(
                new RuleTrial(
                        settings, topic.rules(), id, event, dictionaries, InstantSource.system())
                    .warnings()));
    warnings.forEach(terminal::warn);
    return DONE;
  }
}
