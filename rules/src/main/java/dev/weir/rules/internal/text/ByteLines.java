package dev.weir.rules.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Splits a stream into decoded lines. UTF-8 is split as bytes, which is much the fastest way. */
final class ByteLines {
  private static final int MAX_LINE = 64 << 20;

  private final InputStream in;
  private final @Nullable Charset declared;
  private byte[] buffer = new byte[1 << 16];
  private int start;
  private int end;
  private boolean begun;
  private boolean afterReturn;
  private boolean usedWindows1252;

  // Set once the stream is known to be in another encoding.
  private @Nullable BufferedReader other;

  ByteLines(InputStream in, @Nullable Charset declared) {
    this.in = in;
    this.declared = declared;
  }

  @Nullable String next() throws IOException {
    if (!begun) {
      begin();
    }
    String line = other != null ? nextIn(other) : nextInUtf8();
    // Files that were joined together have a byte-order mark at the start of each part.
    return line != null && !line.isEmpty() && line.charAt(0) == 0xfeff ? line.substring(1) : line;
  }

  private void begin() throws IOException {
    begun = true;
    boolean more = true;
    while (more && end < Encodings.SIGNATURE && (end == 0 || buffer[end - 1] != '\n')) {
      more = fill();
    }
    Charset marked = Encodings.marked(Arrays.copyOf(buffer, Math.min(end, 64)));
    Charset charset = marked != null ? marked : declared;
    if (charset != null && !charset.equals(UTF_8)) {
      InputStream all =
          new SequenceInputStream(new ByteArrayInputStream(buffer, 0, end), unclosed());
      other = new BufferedReader(new InputStreamReader(all, charset.newDecoder()));
    }
  }

  private InputStream unclosed() {
    return new FilterInputStream(in) {
      @Override
      public void close() {}
    };
  }

  /** Unlike {@link BufferedReader#readLine}, this has a limit. */
  private @Nullable String nextIn(BufferedReader reader) throws IOException {
    int c = reader.read();
    if (afterReturn && c == '\n') {
      c = reader.read();
    }
    StringBuilder line = new StringBuilder();
    for (; c >= 0 && c != '\n' && c != '\r'; c = reader.read()) {
      if (line.length() == MAX_LINE / Character.BYTES) {
        throw tooLong();
      }
      line.append((char) c);
    }
    afterReturn = c == '\r';
    // The rest of a CRLF must not make it seem that another line is ready.
    if (afterReturn && reader.ready()) {
      reader.mark(1);
      afterReturn = false;
      if (reader.read() != '\n') {
        reader.reset();
      }
    }
    return c < 0 && line.isEmpty() ? null : line.toString();
  }

  private static BadInputException tooLong() {
    return new BadInputException("the line is over 64 MiB long; split it");
  }

  private @Nullable String nextInUtf8() throws IOException {
    if (afterReturn && (start < end || fill()) && buffer[start] == '\n') {
      start++;
    }
    afterReturn = false;
    int length = 0;
    while (true) {
      length = lineEnd(buffer, start + length, end) - start;
      if (start + length < end) {
        afterReturn = buffer[start + length] == '\r';
        return take(length, 1);
      }
      if (!fill()) {
        return length == 0 ? null : take(length, 0);
      }
    }
  }

  private static int lineEnd(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      if (bytes[i] == '\n' || bytes[i] == '\r') {
        return i;
      }
    }
    return to;
  }

  private String take(int length, int terminator) {
    int from = start;
    start += length + terminator;
    String line = new String(buffer, from, length, UTF_8);
    if (line.indexOf(0xfffd) < 0) {
      return line;
    }
    String mended = Encodings.withWindows1252(buffer, from, length);
    usedWindows1252 |= !mended.equals(line);
    return mended;
  }

  private boolean fill() throws IOException {
    System.arraycopy(buffer, start, buffer, 0, end - start);
    end -= start;
    start = 0;
    if (end == buffer.length) {
      if (end >= MAX_LINE) {
        throw tooLong();
      }
      buffer = Arrays.copyOf(buffer, end * 2);
    }
    int count = in.read(buffer, end, buffer.length - end);
    end += Math.max(0, count);
    return count >= 0;
  }

  boolean ready() throws IOException {
    if (other != null) {
      return other.ready();
    }
    // Looking from the back finds a line end at once in a full buffer.
    for (int i = end - 1; i >= start + (afterReturn ? 1 : 0); i--) {
      if (buffer[i] == '\n' || buffer[i] == '\r') {
        return true;
      }
    }
    return in.available() > 0;
  }

  boolean usedWindows1252() {
    return usedWindows1252;
  }
}
