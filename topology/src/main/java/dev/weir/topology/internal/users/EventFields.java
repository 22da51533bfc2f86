package dev.weir.topology.internal.users;

import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Json;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Spelling;
import dev.weir.rules.internal.text.Values;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a small JSON event. A wrong one throws {@link BadInputException}. */
record EventFields(Map<String, Object> values) {

  /** Reads an object, which is in format 1 unless its {@code version} says otherwise. */
  static EventFields parse(String json, int version) {
    EventFields fields = new EventFields(Json.object(Values.trim(json)));
    String given = fields.text("version");
    if (given != null && !given.equals(String.valueOf(version))) {
      throw new BadInputException("the event is not in format " + version + "; upgrade Weir");
    }
    return fields;
  }

  /** A misspelt end would otherwise make a sanction last for ever. */
  void allowOnly(String... names) {
    List<String> known = List.of(names);
    for (String name : values.keySet()) {
      if (!known.contains(name) && !name.equals("version")) {
        throw new BadInputException(
            "unknown field " + Printable.quote(name) + Spelling.suggestion(name, known));
      }
    }
  }

  /** Returns text or a number as text, or null if it is absent or empty. */
  @Nullable String text(String name) {
    Object value = values.get(name);
    if (value != null && !(value instanceof String || value instanceof Number)) {
      throw new BadInputException("the field " + name + " must be text or a number");
    }
    return value == null || value.equals("") ? null : value.toString();
  }

  String required(String name) {
    String text = text(name);
    if (text == null) {
      throw new BadInputException("the field " + name + " is missing or empty");
    }
    return text;
  }

  long instant(String name, long otherwise) {
    String text = text(name);
    try {
      return text == null ? otherwise : Instant.parse(text).toEpochMilli();
    } catch (DateTimeParseException | ArithmeticException e) {
      throw new BadInputException("the field " + name + " must be like 2030-01-31T18:00:00Z", e);
    }
  }
}
