package dev.weir.rules.internal.settings;

import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.TextFile;
import dev.weir.rules.internal.text.Values;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * A file of {@code key=value} lines. Unlike in Java's properties, a backslash is an ordinary
 * character except at the end of a line, so paths and patterns are written as they are.
 */
public final class ConfigFile {
  private ConfigFile() {}

  /** Returns {@code settings} with those of {@code file} laid over them. */
  public static Settings read(TextFile file, Settings settings) {
    Map<String, Integer> firstLines = new HashMap<>();
    Settings result = settings;
    for (String line; (line = file.nextLine()) != null; ) {
      String entry = Values.trim(line);
      if (TextFile.isFiller(entry) || "#!;".indexOf(entry.charAt(0)) >= 0) {
        continue;
      }
      int number = file.lineNumber();
      try {
        Map.Entry<String, String> setting = parse(continued(entry, file));
        Integer first = firstLines.putIfAbsent(setting.getKey(), number);
        result = result.with(Map.ofEntries(setting));
        if (first != null) {
          file.notice(number, setting.getKey() + " replaces its value from line " + first);
        }
      } catch (BadInputException e) {
        throw e.at(file.place(number));
      }
    }
    return result;
  }

  private static String continued(String first, TextFile file) {
    String entry = first;
    while (entry.endsWith("\\")) {
      String more = Objects.requireNonNullElse(file.nextLine(), "");
      entry = entry.substring(0, entry.length() - 1).concat(Values.trim(more));
    }
    return entry;
  }

  /** Splits {@code key=value}. The error does not quote the entry, which may be a secret. */
  public static Map.Entry<String, String> parse(String entry) {
    String[] parts = entry.split("[=:]", 2);
    String key = Values.trim(parts[0]);
    if (parts.length < 2 || !key.matches("[\\w.-]+")) {
      throw new BadInputException("write a setting as key=value, and start a comment with #");
    }
    String lower = key.toLowerCase(Locale.ROOT);
    boolean keepCase = key.startsWith(Settings.KAFKA);
    return Map.entry(keepCase ? key : lower, unquoted(Values.trim(parts[1])));
  }

  private static String unquoted(String value) {
    boolean quoted =
        value.length() >= 2
            && "\"'".indexOf(value.charAt(0)) >= 0
            && value.indexOf(value.charAt(0), 1) == value.length() - 1;
    return quoted ? value.substring(1, value.length() - 1) : value;
  }
}
