package dev.weir.app.internal.cli;

import dev.weir.app.internal.http.HttpSettings;
import dev.weir.rules.internal.policy.PolicyFields;
import dev.weir.rules.internal.settings.Key;
import dev.weir.rules.internal.settings.Settings;
import dev.weir.rules.internal.settings.SettingsTable;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.topology.internal.PipelineSettings;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The settings of the command line. */
public final class AppSettings {
  private static final SettingsTable TABLE = new SettingsTable();

  /** How much is logged. */
  public enum LogLevel {
    OFF,
    ERROR,
    WARN,
    INFO,
    DEBUG
  }

  /** How a log event is written. */
  public enum LogFormat {
    TEXT,
    JSON
  }

  static final Key<Optional<Charset>> ENCODING =
      TABLE.optional(
          "files.encoding",
          "The encoding of files that have no byte-order mark, such as `windows-1251` or `GBK`."
              + " Without it, they are read as UTF-8, or else as Windows-1252.",
          AppSettings::charset);

  public static final Key<Path> DICTIONARY =
      TABLE.add(
          "rules.dictionary",
          "/usr/share/dict",
          "Ordinary words to try rules on: a file with one a line, or a folder of such files, named"
              + " by language code or as Debian names them.",
          Path::of);

  public static final Key<LogLevel> LOG_LEVEL =
      TABLE.choice(
          "log.level",
          LogLevel.INFO,
          "Weir's own log: `off`, `error`, `warn`, `info` or `debug`. `debug` adds stack traces.");

  public static final Key<LogLevel> LIBRARY_LOG_LEVEL =
      TABLE.choice(
          "log.libraries",
          LogLevel.WARN,
          "The log of Kafka and the other libraries. Unless this is set, only `weir run` shows it,"
              + " once it is ready.");

  public static final Key<LogFormat> LOG_FORMAT =
      TABLE.choice("log.format", LogFormat.TEXT, "`text`, or `json` for one object a line.");

  private AppSettings() {}

  /** Returns every setting of every module, at its default. */
  public static Settings defaults() {
    return Settings.of(
        Map.of(), PipelineSettings.TABLE, PolicyFields.TABLE, HttpSettings.TABLE, TABLE);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          Printable.quote(name) + " is not an encoding such as UTF-8, windows-1251 or GBK", e);
    }
  }
}
