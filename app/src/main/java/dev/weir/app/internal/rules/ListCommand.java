package dev.weir.app.internal.rules;

import dev.weir.app.internal.cli.Terminal;
import dev.weir.app.internal.cluster.KafkaCommand;
import dev.weir.app.internal.cluster.RulesTopic;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.lists.RuleExport;
import dev.weir.rules.internal.lists.RuleSelection;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.Json;
import dev.weir.rules.internal.text.Values;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weir rules list}. */
@Command(
    name = "list",
    description = "List the rules, and the rejected events with their reasons.",
    sortOptions = false)
final class ListCommand extends KafkaCommand {
  private static final int WIDEST_COLUMN = 40;

  @Mixin SelectionOptions options = new SelectionOptions();

  @Option(names = "--jsonl", description = "Print a JSON object for each.")
  boolean jsonl;

  @Override
  protected int runWithKafka(Settings settings, Terminal terminal) {
    RuleSelection selection = options.selection();
    RulesTopic topic = RulesTopic.read(settings);
    Map<String, RuleEvent> rules = selection.of(topic.rules());
    Map<String, String> rejections = new TreeMap<>(topic.rejections());
    rejections.entrySet().removeIf(e -> !selection.picksRejection(e.getKey(), e.getValue()));
    if (jsonl) {
      rules.forEach((id, event) -> terminal.print(Json.write(RuleExport.withId(id, event))));
      rejections.forEach(
          (id, reason) ->
              terminal.print(Json.write(new TreeMap<>(Map.of("id", id, "rejected", reason)))));
      return DONE;
    }
    if (rules.isEmpty()) {
      terminal.print(topic.rules().isEmpty() ? "No rules." : "No rules fit.");
    } else {
      printTable(rules, terminal);
    }
    if (!rejections.isEmpty()) {
      terminal.print("");
      terminal.print("Rejected, and not in force:");
      rejections.forEach((id, reason) -> terminal.print("  " + id + ": " + reason));
    }
    return DONE;
  }

  private static void printTable(Map<String, RuleEvent> rules, Terminal terminal) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("ID", "KIND", "SCOPE", "TERM", "DETAILS"));
    rules.forEach(
        (id, event) ->
            rows.add(
                List.of(
                    id, Values.name(event.kind()), event.scope(), event.term(), details(event))));
    StringBuilder layout = new StringBuilder();
    for (int i = 0; i < 4; i++) {
      int column = i;
      int width = rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
      layout.append("%-").append(Math.min(width, WIDEST_COLUMN)).append("s  ");
    }
    String format = layout.append("%s").toString();
    rows.forEach(row -> terminal.print(String.format(format, row.toArray()).stripTrailing()));
  }

  private static String details(RuleEvent event) {
    Map<String, Object> fields = event.fields();
    fields.keySet().removeAll(List.of("kind", "scope", "term"));
    StringJoiner details = new StringJoiner(" ");
    if (event.expiredAt(Instant.now())) {
      details.add("(expired)");
    }
    fields.forEach(
        (name, value) ->
            details.add(name + "=" + (value instanceof String ? value : Json.write(value))));
    return details.toString();
  }
}
