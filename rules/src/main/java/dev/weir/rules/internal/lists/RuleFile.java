package dev.weir.rules.internal.lists;

import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.table.JsonRows;
import dev.weir.rules.internal.table.Row;
import dev.weir.rules.internal.table.Rows;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.TextFile;
import dev.weir.rules.internal.text.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a file of rules in any {@link ListFormat}. */
public final class RuleFile {
  private final Map<String, ?> defaults;
  private final Map<String, RuleEvent> rules = new LinkedHashMap<>();
  private final Map<RuleEvent, String> numbered = new HashMap<>();
  private final Map<String, Integer> numbersUsed = new HashMap<>();

  private RuleFile(Map<String, ?> defaults) {
    this.defaults = defaults;
  }

  /**
   * Returns the rules by id, in the file's order.
   *
   * @param format null to tell it from the content
   * @param defaults fields for the rows that do not have them
   * @throws BadRowsException with every bad row, if there is one
   */
  public static Map<String, RuleEvent> read(
      TextFile file, @Nullable ListFormat format, Map<String, ?> defaults) {
    RuleFile read = new RuleFile(defaults);
    List<String> problems = new ArrayList<>();
    Rows rows = rows(file, format);
    for (Row row; (row = rows.next()) != null; ) {
      try {
        if (DiscordRules.isOne(row.fields())) {
          int line = row.line();
          DiscordRules.read(row.fields(), notice -> file.notice(line, notice)).forEach(read::add);
        } else {
          read.add(row.fields());
        }
      } catch (BadInputException e) {
        problems.add(file.place(row.line()) + ": " + e.getMessage());
      }
    }
    if (!problems.isEmpty()) {
      throw new BadRowsException(file.name(), problems);
    }
    return read.rules;
  }

  private static Rows rows(TextFile file, @Nullable ListFormat format) {
    if (format == null) {
      if (JsonRows.recognises(file)) {
        return JsonRows.open(file);
      }
      Optional<Rows> table = RuleCsv.open(file, file.hasExtension("csv", "tsv"));
      return table.isPresent() ? table.get() : TermRows.detect(file);
    }
    return switch (format) {
      case JSONL, DISCORD -> JsonRows.open(file);
      case LINES -> TermRows.lines(file);
      case COMMAS -> TermRows.commas(file);
      case CSV ->
          RuleCsv.open(file, true)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          file.name() + " has no header; add one with a column called term"));
    };
  }

  private void add(Map<String, Object> row) {
    Map<String, Object> fields = new HashMap<>(defaults);
    fields.putAll(row);
    Object kind = fields.get("kind");
    if (kind != null && !List.of("block", "regex").contains(Values.word(kind.toString()))) {
      // Defaults that only a match can have must not spoil the allow terms in the same file.
      for (String name : List.of("action", "replacement", "shadow")) {
        fields.compute(name, (key, value) -> row.get(key));
      }
    }
    RuleEvent event = RuleEvent.of(fields);
    Object given = row.getOrDefault("id", "");
    String id = given.toString();
    if (given instanceof Map<?, ?> || given instanceof List<?> || Printable.hasHalfPair(id)) {
      throw new BadInputException("id must be one string of whole characters, or a number");
    }
    if (id.isBlank()) {
      id = isTakenByAnother(event.defaultId(), event) ? numberedId(event) : event.defaultId();
    } else if (isTakenByAnother(id, event)) {
      throw new BadInputException(
          "an earlier row has the id " + Printable.quote(id) + "; change or remove one of them");
    }
    rules.put(id, event);
  }

  /** Tells apart the rules that share a default id, as each row of a long list of domains does. */
  private String numberedId(RuleEvent event) {
    String stem = event.defaultId();
    String id = numbered.get(event);
    while (id == null || isTakenByAnother(id, event)) {
      id = stem + "#" + (1 + numbersUsed.merge(stem, 1, Integer::sum));
    }
    numbered.put(event, id);
    return id;
  }

  private boolean isTakenByAnother(String id, RuleEvent event) {
    RuleEvent holder = rules.get(id);
    return holder != null && !holder.equals(event);
  }
}
