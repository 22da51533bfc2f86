package dev.weir.app.internal.rules;

import dev.weir.app.internal.check.MessageFile;
import dev.weir.app.internal.cli.UsageException;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.text.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Rules as they are typed on the command line. */
final class TypedRules {
  @Parameters(
      paramLabel = "TERM",
      description =
          "A word, a quoted phrase, word*, *word or *word*; or a whole rule event as JSON.")
  List<String> terms = new ArrayList<>();

  @Mixin RuleFields fields = new RuleFields();

  @Option(
      names = "--policy",
      paramLabel = "FIELD=VALUE",
      description = "A field of the scope's policy, such as mask=grawlix or actions=sexual=block.")
  List<String> policy = new ArrayList<>();

  @Option(
      names = "--id",
      paramLabel = "ID",
      description = "The rule's key. Default: made from its scope, kind, language and term.")
  @Nullable String id;

  /** Returns the rules by id. */
  Map<String, RuleEvent> rules() {
    return UsageException.reading(this::read);
  }

  private Map<String, RuleEvent> read() {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (String term : terms) {
      rows.add(MessageFile.looksLikeJson(term) ? Json.object(term) : Map.of("term", term));
    }
    policy.forEach(entry -> rows.addAll(policyRows(entry)));
    if (rows.isEmpty() && "policy".equalsIgnoreCase(fields.kind)) {
      rows.add(Map.of());
    }
    if (rows.isEmpty() || (id != null && (id.isBlank() || rows.size() > 1))) {
      throw new UsageException(
          rows.isEmpty() ? "give a term, or --policy" : "--id takes one name, for one rule");
    }
    Map<String, RuleEvent> rules = new LinkedHashMap<>();
    Map<String, Object> given = fields.given();
    for (Map<String, Object> row : rows) {
      Map<String, Object> all = new HashMap<>(given);
      all.putAll(row);
      RuleEvent event = RuleEvent.of(all);
      rules.put(id != null ? id : all.getOrDefault("id", event.defaultId()).toString(), event);
    }
    return rules;
  }

  /** An event for each field, and for each action, so that setting one again replaces just it. */
  private static List<Map<String, Object>> policyRows(String entry) {
    String[] parts = entry.split("=", 2);
    if (parts.length < 2) {
      throw new UsageException("write --policy FIELD=VALUE, such as --policy mask=grawlix");
    }
    boolean isActions = parts[0].equals(PolicyFields.ACTIONS.name());
    return (isActions ? PolicyFields.texts(parts[1]) : List.of(parts[1]))
        .stream().map(value -> policyRow(parts[0], value)).toList();
  }

  private static Map<String, Object> policyRow(String field, String value) {
    Map<String, Object> row = new HashMap<>(Map.of(field, value));
    row.put("kind", "policy");
    return row;
  }
}
