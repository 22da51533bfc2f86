package dev.weir.app.internal.log;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import dev.weir.rules.internal.text.Printable;
import java.time.temporal.ChronoUnit;

/** One line for an event, whatever it holds. Only the debug level adds stack traces. */
final class LineLayout extends LayoutBase<ILoggingEvent> {
  private final Logger own;

  LineLayout(Logger own) {
    this.own = own;
  }

  @Override
  public String doLayout(ILoggingEvent event) {
    String name = event.getLoggerName();
    String source =
        name.startsWith(Logs.OWN) ? "" : name.substring(name.lastIndexOf('.') + 1) + ": ";
    IThrowableProxy thrown = event.getThrowableProxy();
    String line =
        "%s %-5s %s%s%s"
            .formatted(
                event.getInstant().truncatedTo(ChronoUnit.MILLIS),
                event.getLevel(),
                source,
                event.getFormattedMessage(),
                thrown == null ? "" : " (" + rootCause(thrown) + ")");
    String trace =
        thrown != null && own.isDebugEnabled() ? ThrowableProxyUtil.asString(thrown) : "";
    return Printable.line(line) + "\n" + trace;
  }

  static String rootCause(IThrowableProxy thrown) {
    IThrowableProxy root = thrown;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return root.getClassName() + ": " + root.getMessage();
  }
}
