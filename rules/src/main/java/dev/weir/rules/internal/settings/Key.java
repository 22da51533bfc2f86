package dev.weir.rules.internal.settings;

import java.util.Locale;
import java.util.function.Function;

/**
 * One setting. Declare it in a {@link SettingsTable}.
 *
 * @param defaultText the default as a user would type it; empty if there is none
 * @param description one or two sentences, which the manual repeats
 * @param parser throws {@link IllegalArgumentException} with the reason for a bad value
 */
public record Key<T>(
    String name, String defaultText, String description, Function<String, T> parser) {

  /** Returns the environment variable for this setting. */
  public String variable() {
    return "WEIR_" + name.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
  }
}
