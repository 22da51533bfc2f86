package dev.weir.rules.internal.settings;

import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Spelling;
import dev.weir.rules.internal.text.TextFile;
import dev.weir.rules.internal.text.Values;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Checked values for the keys of some {@link SettingsTable}s. Immutable.
 *
 * <p>{@code NAME.file=PATH} reads the value of any setting from a file, which is how secrets get
 * in. Keys under {@code kafka.} belong to Kafka and pass through as text.
 */
public final class Settings {
  public static final String KAFKA = "kafka.";
  static final String FROM_FILE = ".file";

  private final Map<String, Key<?>> keys;
  private final Map<String, String> given;

  private Settings(Map<String, Key<?>> keys, Map<String, String> given) {
    this.keys = keys;
    this.given = given;
  }

  /**
   * Checks {@code values} against {@code tables}.
   *
   * @throws BadInputException for an unknown key or a bad value
   */
  public static Settings of(Map<String, String> values, SettingsTable... tables) {
    Map<String, Key<?>> keys = new LinkedHashMap<>();
    for (SettingsTable table : tables) {
      for (Key<?> key : table.keys()) {
        keys.put(key.name(), key);
      }
    }
    return new Settings(keys, Map.of()).with(values);
  }

  /** Returns these settings with {@code values} laid over them. */
  public Settings with(Map<String, String> values) {
    Map<String, String> merged = new HashMap<>(given);
    for (Map.Entry<String, String> entry : values.entrySet()) {
      String name = entry.getKey();
      String value = Values.trim(entry.getValue());
      if (namesAFile(name)) {
        value = read(name, value);
        name = name.substring(0, name.length() - FROM_FILE.length());
      }
      Key<?> key = keys.get(name);
      if (key != null) {
        parse(key, value);
      } else if (!name.startsWith(KAFKA)) {
        throw unknown(name);
      }
      merged.put(name, value);
    }
    return new Settings(keys, merged);
  }

  private boolean namesAFile(String name) {
    if (!name.endsWith(FROM_FILE) || keys.containsKey(name)) {
      return false;
    }
    // Kafka's keys for OAuth assertions end in ".file" themselves.
    return name.startsWith(KAFKA)
        ? !name.contains("oauthbearer.assertion.")
        : keys.containsKey(name.substring(0, name.length() - FROM_FILE.length()));
  }

  private static String read(String name, String path) {
    try {
      return Values.trim(TextFile.read(Path.of(path)));
    } catch (BadInputException | InvalidPathException e) {
      throw new BadInputException(name + ": " + e.getMessage(), e);
    }
  }

  private BadInputException unknown(String name) {
    String hint =
        name.equals("bootstrap.servers")
            ? "; did you mean kafka.bootstrap.servers?"
            : Spelling.suggestion(name, keys.keySet());
    return new BadInputException("unknown setting " + Printable.quote(name) + hint);
  }

  private static <T> T parse(Key<T> key, String text) {
    try {
      return key.parser().apply(text);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(key.name() + ": " + e.getMessage(), e);
    }
  }

  /** Returns the value or the default. This parses, so keep the result off the hot path. */
  public <T> T get(Key<T> key) {
    return parse(key, given.getOrDefault(key.name(), key.defaultText()));
  }

  /** Returns whether the user gave a value. */
  public boolean isSet(Key<?> key) {
    return given.containsKey(key.name());
  }

  /** Returns what was given under {@code kafka.}, without that prefix. */
  public Map<String, String> kafka() {
    Map<String, String> kafka = new TreeMap<>();
    given(KAFKA).forEach((name, value) -> kafka.put(name.substring(KAFKA.length()), value));
    return kafka;
  }

  /** Returns the values that were given for keys that start with {@code prefix}. */
  public Map<String, String> given(String prefix) {
    Map<String, String> some = new TreeMap<>(given);
    some.keySet().removeIf(name -> !name.startsWith(prefix));
    return some;
  }

  /** Returns every declared key. */
  public List<Key<?>> keys() {
    return List.copyOf(keys.values());
  }
}
