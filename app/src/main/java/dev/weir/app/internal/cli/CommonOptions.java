package dev.weir.app.internal.cli;

import dev.weir.rules.internal.settings.ConfigFile;
import dev.weir.rules.internal.settings.Environment;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command. They may stand before the command's name too. */
final class CommonOptions {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      order = 1000,
      description = "A file of key=value settings. Default: WEIR_CONFIG.")
  @Nullable Path config;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      order = 1001,
      description = "One setting. Outranks WEIR_ variables, which outrank the file.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 1002,
      description = "Show this help.")
  boolean help;

  /** Lays the file, the environment and each {@code --set} over the defaults, in that order. */
  static Settings settings(List<CommonOptions> given, Terminal terminal) {
    String variable = terminal.environment().getOrDefault(Environment.CONFIG, "");
    Path config = variable.isBlank() ? null : Path.of(variable);
    for (CommonOptions options : given) {
      config = options.config == null ? config : options.config;
    }
    Settings settings = AppSettings.defaults();
    if (config != null) {
      try (TextFile file = TextFile.open(config, null, terminal::warn)) {
        settings = ConfigFile.read(file, settings);
      }
    }
    settings = settings.with(Environment.settings(terminal.environment(), settings.keys()));
    for (CommonOptions options : given) {
      for (String assignment : options.assignments) {
        settings = settings.with(Map.ofEntries(ConfigFile.parse(assignment)));
      }
    }
    return settings;
  }
}
