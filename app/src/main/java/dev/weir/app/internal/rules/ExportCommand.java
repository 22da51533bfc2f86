package dev.weir.app.internal.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.app.internal.cluster.RulesTopic;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.lists.ListFormat;
import dev.weir.rules.internal.lists.RuleExport;
import dev.weir.rules.internal.lists.RuleSelection;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.TextFile;
import dev.weir.rules.internal.text.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weir rules export}. */
@Command(
    name = "export",
    description = "Write the rules to a file that import reads back as the same rules.",
    sortOptions = false)
final class ExportCommand extends KafkaCommand {
  @Parameters(arity = "0..1", paramLabel = "FILE", description = "Default: standard output.")
  String name = "-";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "jsonl, csv, lines, commas or discord. Default: csv for a .csv file, else jsonl.")
  @Nullable ListFormat format;

  @Mixin SelectionOptions options = new SelectionOptions();

  @Override
  protected int runWithKafka(Settings settings, Terminal terminal) {
    RuleSelection selection = options.selection();
    RulesTopic topic = RulesTopic.read(settings);
    Map<String, RuleEvent> rules = selection.of(topic.rules());
    ListFormat byName = Values.word(name).endsWith(".csv") ? ListFormat.CSV : ListFormat.JSONL;
    Map<String, Object> implied = new HashMap<>(Map.of("scope", selection.scope()));
    if (selection.kind() != null) {
      implied.put("kind", Values.name(selection.kind()));
    }
    String text = RuleExport.write(rules, format == null ? byName : format, implied);
    if (!name.equals("-")) {
      save(text);
      terminal.print(
          "Exported " + rules.size() + (rules.size() == 1 ? " rule to " : " rules to ") + name);
    } else if (terminal.outIsScreen()) {
      text.lines().forEach(terminal::print);
    } else {
      terminal.write(text.getBytes(UTF_8));
    }
    if (!topic.rejections().isEmpty()) {
      terminal.warn("rejected events are left out; weir rules list shows them");
    }
    return DONE;
  }

  private void save(String text) {
    try {
      Files.writeString(Path.of(name), text);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot write " + Printable.line(name) + ": " + TextFile.cause(e), e);
    }
  }
}
