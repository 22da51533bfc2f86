package dev.weir.rules.internal.lists;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Json;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.TextFile;
import dev.weir.rules.internal.text.Values;
import java.io.ByteArrayInputStream;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Writes rules to a file that {@link RuleFile} reads back as the same rules. */
public final class RuleExport {
  private RuleExport() {}

  /**
   * Returns the file's text, or fails if the format cannot hold one of the rules.
   *
   * @param defaults fields that the format need not hold, because they will be given on import
   */
  public static String write(
      Map<String, RuleEvent> rules, ListFormat format, Map<String, ?> defaults) {
    String text =
        switch (format) {
          case JSONL ->
              rules.entrySet().stream()
                  .map(rule -> Json.write(withId(rule.getKey(), rule.getValue())) + "\n")
                  .collect(joining());
          case CSV -> RuleCsv.write(rules);
          case LINES -> rules.values().stream().map(rule -> quoted(rule) + "\n").collect(joining());
          case COMMAS ->
              rules.values().stream().map(RuleExport::quoted).collect(joining(", ", "", "\n"));
          case DISCORD -> DiscordRules.write(rules.values());
        };
    if (format != ListFormat.JSONL && format != ListFormat.CSV) {
      checkNothingIsLost(rules, text, format, defaults);
    }
    return text;
  }

  /** Returns a rule's fields with its id in front. */
  public static Map<String, Object> withId(String id, RuleEvent event) {
    Map<String, Object> fields = new LinkedHashMap<>(Map.of("id", id));
    fields.putAll(event.fields());
    return fields;
  }

  private static String quoted(RuleEvent rule) {
    return rule.term().matches("(?is)term|[#\\[{].*|.*[,;\t].*")
        ? '"' + rule.term() + '"'
        : rule.term();
  }

  private static void checkNothingIsLost(
      Map<String, RuleEvent> rules, String text, ListFormat format, Map<String, ?> defaults) {
    TextFile file =
        TextFile.of("export", new ByteArrayInputStream(text.getBytes(UTF_8)), UTF_8, notice -> {});
    String advice = "; export as jsonl or csv, or pick rules with --scope and --kind";
    Set<RuleEvent> readBack;
    try {
      readBack = new HashSet<>(RuleFile.read(file, null, defaults).values());
    } catch (BadRowsException | BadInputException e) {
      throw new BadInputException(
          "the format " + Values.name(format) + " cannot hold these rules" + advice, e);
    }
    rules.forEach(
        (id, event) -> {
          if (!readBack.contains(event)) {
            throw new BadInputException(
                "the format %s cannot hold all of the rule %s%s"
                    .formatted(Values.name(format), Printable.quote(id), advice));
          }
        });
  }
}
