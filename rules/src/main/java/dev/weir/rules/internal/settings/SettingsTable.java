package dev.weir.rules.internal.settings;

import dev.weir.rules.internal.text.Values;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The settings of one module, filled in by the constants of one class. */
public final class SettingsTable {
  private final List<Key<?>> keys = new ArrayList<>();

  /** Declares a setting with a parser of its own. */
  public <T> Key<T> add(
      String name, String defaultText, String description, Function<String, T> parser) {
    Key<T> key = new Key<>(name, defaultText, description, parser);
    keys.add(key);
    return key;
  }

  /** Declares a setting that has no default. An empty value counts as not set. */
  public <T> Key<Optional<T>> optional(
      String name, String description, Function<String, T> parser) {
    return add(
        name,
        "",
        description,
        text -> text.isEmpty() ? Optional.empty() : Optional.of(parser.apply(text)));
  }

  /** Declares text that has no default. No error ever quotes it, so it suits a secret. */
  public Key<Optional<String>> optional(String name, String description) {
    return optional(name, description, text -> text);
  }

  public Key<String> text(String name, String defaultText, String description) {
    return add(name, defaultText, description, text -> text);
  }

  /** Declares a comma-separated list. */
  public Key<List<String>> list(String name, String defaultText, String description) {
    return add(name, defaultText, description, Values::list);
  }

  public Key<Boolean> flag(String name, boolean byDefault, String description) {
    return add(name, String.valueOf(byDefault), description, Values::flag);
  }

  public Key<Integer> integer(String name, int byDefault, int least, int most, String description) {
    return add(
        name, String.valueOf(byDefault), description, text -> Values.integer(text, least, most));
  }

  /** Declares a duration such as {@code 30s}. */
  public Key<Duration> duration(String name, String defaultText, String description) {
    return add(name, defaultText, description, Values::duration);
  }

  /** Declares a number of bytes such as {@code 64KiB}. */
  public Key<Long> size(String name, String defaultText, String description) {
    return add(name, defaultText, description, Values::size);
  }

  /** Declares one of an enum's constants, which users write in lower case with hyphens. */
  public <E extends Enum<E>> Key<E> choice(String name, E byDefault, String description) {
    return add(
        name,
        Values.name(byDefault),
        description,
        text -> Values.choice(text, byDefault.getDeclaringClass()));
  }

  /** Returns the keys in the order of their declaration. */
  public List<Key<?>> keys() {
    return List.copyOf(keys);
  }
}
