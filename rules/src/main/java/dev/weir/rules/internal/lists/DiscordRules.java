package dev.weir.rules.internal.lists;

import dev.weir.filter.Action;
import dev.weir.rules.internal.event.RuleEvent;
import dev.weir.rules.internal.event.RuleKind;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Json;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Rules in the JSON of Discord's AutoMod API. */
final class DiscordRules {
  private static final int KEYWORD_TRIGGER = 1;
  private static final int PRESET_TRIGGER = 4;
  private static final int BLOCK_MESSAGE = 1;
  private static final int SEND_ALERT = 2;

  // Discord's patterns ignore letter case unless they say otherwise; Weir's are the reverse.
  private static final String IGNORE_CASE = "(?i)";
  private static final String MATCH_CASE = "(?-i)";

  private DiscordRules() {}

  static boolean isOne(Map<String, Object> fields) {
    return fields.containsKey("trigger_type") || fields.containsKey("trigger_metadata");
  }

  /** Returns the fields of a rule event for each keyword, pattern and allowed word. */
  static List<Map<String, Object>> read(Map<String, Object> rule, Consumer<String> notices) {
    String name = "the Discord rule " + Printable.quote(rule.getOrDefault("name", "").toString());
    int trigger = number(rule.getOrDefault("trigger_type", KEYWORD_TRIGGER), "trigger_type");
    if (!Values.flag(rule.getOrDefault("enabled", true).toString())) {
      notices.accept("skipped " + name + ", which is not enabled");
      return List.of();
    }
    if (trigger != KEYWORD_TRIGGER && trigger != PRESET_TRIGGER) {
      notices.accept("skipped " + name + ", which is not about the words of messages");
      return List.of();
    }
    if (trigger == PRESET_TRIGGER) {
      notices.accept(name + " uses Discord's own word lists; Weir's built-in ones stand in");
    }
    if (!list(rule, "exempt_roles").isEmpty() || !list(rule, "exempt_channels").isEmpty()) {
      notices.accept(name + " exempts roles or channels, which is not imported; use scopes");
    }
    if (!(rule.getOrDefault("trigger_metadata", Map.of()) instanceof Map<?, ?> metadata)) {
      throw new BadInputException("trigger_metadata must be an object");
    }
    String action = action(list(rule, "actions"));
    List<Map<String, Object>> events = new ArrayList<>();
    list(metadata, "keyword_filter").forEach(term -> add(events, "block", term, action));
    list(metadata, "regex_patterns").forEach(term -> add(events, "regex", term, action));
    list(metadata, "allow_list").forEach(term -> add(events, "allow", term, null));
    return events;
  }

  private static void add(
      List<Map<String, Object>> events, String kind, Object term, @Nullable String action) {
    String text = term.toString();
    if (Values.trim(text).isEmpty()) {
      return;
    }
    Map<String, Object> fields = new HashMap<>(Map.of("kind", kind, "term", term));
    if (kind.equals("regex")) {
      fields.put("term", swapPrefix(text, MATCH_CASE, IGNORE_CASE));
    }
    if (action != null) {
      fields.put("action", action);
    }
    events.add(fields);
  }

  private static String swapPrefix(String regex, String drop, String otherwiseAdd) {
    return regex.startsWith(drop) ? regex.substring(drop.length()) : otherwiseAdd + regex;
  }

  private static @Nullable String action(List<?> actions) {
    for (Object action : actions) {
      Object type = action instanceof Map<?, ?> fields ? fields.get("type") : null;
      if (number(Objects.requireNonNullElse(type, ""), "an action's type") == BLOCK_MESSAGE) {
        return "block";
      }
    }
    return actions.isEmpty() ? null : "flag";
  }

  private static int number(Object value, String name) {
    try {
      return Values.integer(value.toString().replaceFirst("\\.0$", ""), 1, 99);
    } catch (BadInputException e) {
      throw e.at(name);
    }
  }

  private static List<?> list(Map<?, ?> fields, String name) {
    Object value = fields.get(name);
    if (value != null && !(value instanceof List<?>)) {
      throw new BadInputException(name + " must be an array");
    }
    return value == null ? List.of() : (List<?>) value;
  }

  /** Writes one Discord rule for each action. Only a term, its kind and its action carry over. */
  static String write(Collection<RuleEvent> events) {
    Map<Action, Map<String, List<String>>> byAction = new TreeMap<>();
    for (RuleEvent event : events) {
      String list =
          switch (event.kind()) {
            case REGEX -> "regex_patterns";
            case ALLOW -> "allow_list";
            default -> "keyword_filter";
          };
      boolean isRegex = event.kind() == RuleKind.REGEX;
      byAction
          .computeIfAbsent(
              Objects.requireNonNullElse(event.action(), Action.MASK), action -> new TreeMap<>())
          .computeIfAbsent(list, name -> new ArrayList<>())
          .add(isRegex ? swapPrefix(event.term(), IGNORE_CASE, MATCH_CASE) : event.term());
    }
    // An allow list on Discord covers only its own rule, and here it covers them all.
    List<String> allowed = byAction.getOrDefault(Action.MASK, Map.of()).get("allow_list");
    List<Object> rules = new ArrayList<>();
    byAction.forEach(
        (action, metadata) -> {
          if (allowed != null) {
            metadata.put("allow_list", allowed);
          }
          rules.add(rule(action, metadata));
        });
    return Json.write(rules) + "\n";
  }

  private static Map<String, Object> rule(Action action, Map<String, List<String>> metadata) {
    Map<String, Object> rule = new LinkedHashMap<>();
    rule.put("name", "Weir " + Values.name(action));
    rule.put("event_type", 1);
    rule.put("trigger_type", KEYWORD_TRIGGER);
    rule.put("trigger_metadata", metadata);
    rule.put(
        "actions",
        switch (action) {
          case BLOCK -> List.of(Map.of("type", BLOCK_MESSAGE));
          case FLAG -> List.of(Map.of("type", SEND_ALERT));
          default -> List.of();
        });
    rule.put("enabled", true);
    return rule;
  }
}
