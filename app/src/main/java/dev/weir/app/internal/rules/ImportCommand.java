package dev.weir.app.internal.rules;

import dev.weir.app.internal.cli.Inputs;
import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cli.UsageException;
import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.app.internal.cluster.RulesTopic;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.event.RuleKind;
import dev.weir.rules.internal.event.ScopePath;
import dev.weir.rules.internal.lists.ImportPlan;
import dev.weir.rules.internal.lists.ListFormat;
import dev.weir.rules.internal.lists.RuleFile;
import dev.weir.rules.internal.lists.RuleSelection;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.TextFile;
import dev.weir.rules.internal.text.Values;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weir rules import}. */
@Command(
    name = "import",
    description = {
      "Publish a file of rules, all or nothing.",
      "Options such as --scope give the fields that a row leaves out."
    },
    sortOptions = false,
    footer = {"%nExample:", "  weir rules import words.txt --scope acme --sync --dry-run"})
final class ImportCommand extends KafkaCommand {
  @Parameters(paramLabel = "FILE", description = "The file; - is standard input.")
  @Nullable Path path;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "lines, commas, csv, jsonl or discord. Default: told from the content.")
  @Nullable ListFormat format;

  @Option(names = "--dry-run", description = "List what would change, and change nothing.")
  boolean dryRun;

  @Option(
      names = "--sync",
      description =
          "Also remove each rule that the file lacks, within --scope and --kind if given.")
  boolean sync;

  @Mixin RuleFields defaults = new RuleFields();

  @Override
  protected int runWithKafka(Settings settings, Terminal terminal) throws InterruptedException {
    RuleSelection covered = UsageException.reading(this::covered);
    Map<String, RuleEvent> rules;
    try (TextFile file = Inputs.open(path, settings, terminal)) {
      rules = RuleFile.read(file, format, UsageException.reading(defaults::given));
      if (rules.isEmpty()) {
        // An export that failed leaves such a file, and a sync would then remove every rule.
        throw new BadInputException(file.name() + " holds no rules, so nothing was changed");
      }
    }
    RulesTopic topic = RulesTopic.read(settings);
    ImportPlan plan = ImportPlan.of(topic.rules(), rules, sync ? covered : null);
    if (dryRun) {
      plan.added().keySet().forEach(id -> terminal.print("add     " + id));
      plan.changed().keySet().forEach(id -> terminal.print("change  " + id));
      plan.removed().forEach(id -> terminal.print("remove  " + id));
    } else {
      topic.publish(plan.published(), plan.removed());
    }
    terminal.print(
        "%s: %d added, %d changed, %d removed, %d unchanged"
            .formatted(
                dryRun ? "Dry run, nothing was published" : "Imported",
                plan.added().size(),
                plan.changed().size(),
                plan.removed().size(),
                plan.unchanged()));
    return DONE;
  }

  private RuleSelection covered() {
    return new RuleSelection(
        ScopePath.parse(Objects.requireNonNullElse(defaults.scope, "")),
        defaults.kind == null ? null : Values.choice(defaults.kind, RuleKind.class),
        "");
  }
}
