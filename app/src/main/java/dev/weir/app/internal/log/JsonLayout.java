package dev.weir.app.internal.log;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import dev.weir.rules.internal.text.Json;
import dev.weir.rules.internal.text.Printable;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;

/** One JSON object for an event. Only the debug level adds stack traces. */
final class JsonLayout extends LayoutBase<ILoggingEvent> {
  private final Logger own;

  JsonLayout(Logger own) {
    this.own = own;
  }

  @Override
  public String doLayout(ILoggingEvent event) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("time", event.getInstant().truncatedTo(ChronoUnit.MILLIS).toString());
    fields.put("level", event.getLevel().toString());
    fields.put("logger", event.getLoggerName());
    fields.put("thread", event.getThreadName());
    fields.put("message", Printable.line(String.valueOf(event.getFormattedMessage())));
    IThrowableProxy thrown = event.getThrowableProxy();
    if (thrown != null) {
      fields.put("error", Printable.line(LineLayout.rootCause(thrown)));
      if (own.isDebugEnabled()) {
        fields.put("trace", ThrowableProxyUtil.asString(thrown));
      }
    }
    return Json.write(fields) + "\n";
  }
}
