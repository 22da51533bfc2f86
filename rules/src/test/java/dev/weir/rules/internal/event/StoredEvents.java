package dev.weir.rules.internal.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Events of every kind as format 1 published them. The file must never change. */
public final class StoredEvents {
  private StoredEvents() {}

  public static List<String> lines() {
    try (InputStream in = StoredEvents.class.getResourceAsStream("/stored/rule-events-1.jsonl")) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Parses events, written with single quotes for legibility, under their default ids. */
  public static Map<String, RuleEvent> byId(List<String> lines) {
    Map<String, RuleEvent> events = new LinkedHashMap<>();
    for (String line : lines) {
      RuleEvent event = RuleEvent.parse(line.replace('\'', '"'));
      events.put(event.defaultId(), event);
    }
    return events;
  }
}
