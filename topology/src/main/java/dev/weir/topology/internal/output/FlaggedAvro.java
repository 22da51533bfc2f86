package dev.weir.topology.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.io.BinaryData;
import org.jspecify.annotations.Nullable;

/**
 * Writes a flagged event in Avro, field by field. Walking the schema for each event would cost more
 * than judging its message did; a test holds the two to the same bytes.
 */
final class FlaggedAvro {
  private static final int MAX_NUMBER_BYTES = 10;

  private byte[] bytes;
  private int size;

  private FlaggedAvro(byte[] prefix) {
    bytes = Arrays.copyOf(prefix, 512);
    size = prefix.length;
  }

  static byte[] write(byte[] prefix, FlaggedEvent event) {
    FlaggedAvro out = new FlaggedAvro(prefix);
    out.event(event);
    return Arrays.copyOf(out.bytes, out.size);
  }

  private void event(FlaggedEvent event) {
    string(event.action());
    string(event.reason());
    flag(event.shadow());
    Long retryAfter = event.retryAfterMs();
    number(retryAfter == null ? 0 : 1);
    if (retryAfter != null) {
      number(retryAfter);
    }
    optional(event.id());
    optional(event.user());
    optional(event.scope());
    optional(event.lang());
    array(event.texts(), this::text);
    flag(event.truncated());
    string(event.topic());
    number(event.partition());
    number(event.offset());
    number(event.timestamp());
    string(event.rules());
  }

  private void text(FlaggedEvent.Text text) {
    string(text.field());
    string(text.original());
    string(text.censored());
    array(text.matches(), this::match);
  }

  private void match(FlaggedEvent.Found match) {
    string(match.term());
    string(match.raw());
    number(match.start());
    number(match.end());
    string(match.category());
    string(match.severity());
    string(match.action());
    flag(match.shadow());
    flag(match.disguised());
    optional(match.lang());
    optional(match.rule());
  }

  private <T> void array(List<T> items, Consumer<T> writer) {
    if (!items.isEmpty()) {
      number(items.size());
      items.forEach(writer);
    }
    number(0);
  }

  private void optional(@Nullable String text) {
    number(text == null ? 0 : 1);
    if (text != null) {
      string(text);
    }
  }

  private void string(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    number(utf8.length);
    makeRoom(utf8.length);
    System.arraycopy(utf8, 0, bytes, size, utf8.length);
    size += utf8.length;
  }

  private void flag(boolean value) {
    makeRoom(1);
    size += BinaryData.encodeBoolean(value, bytes, size);
  }

  private void number(long value) {
    makeRoom(MAX_NUMBER_BYTES);
    size += BinaryData.encodeLong(value, bytes, size);
  }

  private void makeRoom(int more) {
    if (more > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
    }
  }
}
