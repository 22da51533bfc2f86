package dev.weir.app.internal.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import dev.weir.app.internal.cli.AppSettings;
import dev.weir.app.internal.cli.AppSettings.LogLevel;
import dev.weir.rules.internal.settings.Settings;
import java.nio.charset.StandardCharsets;
import org.slf4j.LoggerFactory;

/** Sets Logback up in code, which starts faster than a file. Logback finds it as a service. */
public final class Logs extends ContextAwareBase implements Configurator {
  static final String OWN = "dev.weir";

  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
    encoder.setLayout(new LineLayout(loggers.getLogger(OWN)));
    encoder.setCharset(StandardCharsets.UTF_8);
    ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
    console.setContext(loggers);
    console.setName(OWN);
    console.setTarget("System.err");
    console.setEncoder(encoder);
    console.start();
    Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
    root.addAppender(console);
    root.setLevel(Level.OFF);
    loggers.getLogger(OWN).setLevel(Level.WARN);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** Logs only Weir's warnings, and what the user has asked for. A failure has its own line. */
  public static void quiet(Settings settings) {
    if (isJson(settings)) {
      useJson();
    }
    boolean ownIsSet = settings.isSet(AppSettings.LOG_LEVEL);
    set(OWN, ownIsSet ? settings.get(AppSettings.LOG_LEVEL) : LogLevel.WARN);
    if (settings.isSet(AppSettings.LIBRARY_LOG_LEVEL)) {
      showLibraries(settings);
    }
  }

  public static void showOwn(Settings settings) {
    set(OWN, settings.get(AppSettings.LOG_LEVEL));
  }

  public static void showLibraries(Settings settings) {
    LogLevel level = settings.get(AppSettings.LIBRARY_LOG_LEVEL);
    set(Logger.ROOT_LOGGER_NAME, level);
    // Below errors, Jetty quotes requests: their text and their token.
    set("org.eclipse.jetty", level == LogLevel.OFF ? level : LogLevel.ERROR);
    // It warns of each meter that Kafka has under one name with two sets of labels.
    set("io.micrometer", level == LogLevel.WARN ? LogLevel.ERROR : level);
  }

  public static boolean isJson(Settings settings) {
    return settings.get(AppSettings.LOG_FORMAT) == AppSettings.LogFormat.JSON;
  }

  private static void useJson() {
    if (LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME) instanceof Logger root
        && root.getAppender(OWN) instanceof ConsoleAppender<ILoggingEvent> console
        && console.getEncoder() instanceof LayoutWrappingEncoder<ILoggingEvent> encoder) {
      encoder.setLayout(new JsonLayout(root.getLoggerContext().getLogger(OWN)));
    }
  }

  private static void set(String name, LogLevel level) {
    if (LoggerFactory.getLogger(name) instanceof Logger logger) {
      logger.setLevel(Level.toLevel(level.name()));
    }
  }
}
