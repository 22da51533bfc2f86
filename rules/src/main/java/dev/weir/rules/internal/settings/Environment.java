package dev.weir.rules.internal.settings;

import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Turns {@code WEIR_…} environment variables into settings. */
public final class Environment {
  /** Names the configuration file, so it is no setting itself. */
  public static final String CONFIG = "WEIR_CONFIG";

  private static final String PREFIX = "WEIR_";

  private Environment() {}

  /** Returns the settings in {@code variables}, by key. An unknown {@code WEIR_…} is an error. */
  public static Map<String, String> settings(Map<String, String> variables, List<Key<?>> keys) {
    Map<String, String> names = new HashMap<>();
    for (Key<?> key : keys) {
      names.putIfAbsent(key.variable().concat("_FILE"), key.name().concat(Settings.FROM_FILE));
      names.put(key.variable(), key.name());
    }
    Map<String, String> settings = new TreeMap<>();
    for (Map.Entry<String, String> entry : variables.entrySet()) {
      String variable = entry.getKey();
      if (!variable.startsWith(PREFIX)
          || variable.equals(CONFIG)
          || isServiceLink(variable, entry.getValue())) {
        continue;
      }
      String name = names.get(variable);
      if (name == null && variable.startsWith("WEIR_KAFKA_")) {
        name = variable.substring(PREFIX.length()).toLowerCase(Locale.ROOT).replace('_', '.');
      }
      if (name == null) {
        throw new BadInputException(
            "unknown environment variable "
                + Printable.line(variable)
                + Spelling.suggestion(variable, names.keySet()));
      }
      settings.put(name, entry.getValue());
    }
    return settings;
  }

  /** Kubernetes sets such variables in every pod, for each service whose name starts with weir. */
  private static boolean isServiceLink(String variable, String value) {
    return variable.matches(".*_(SERVICE_HOST|SERVICE_PORT(_.+)?|PORT_\\d+_(TCP|UDP|SCTP)(_.+)?)")
        || (variable.endsWith("_PORT") && value.contains("://"));
  }
}
