package dev.weir.topology.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Checks one JSON object against RFC 8259 in a single pass, and notes the mapped fields with their
 * byte positions. Nothing else is decoded, so nothing else can be changed on the way out. A general
 * parser would also guess at other encodings, and costs more to set up than a chat message does to
 * scan.
 */
final class JsonScanner {
  private static final int MAX_DEPTH = 128;
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;

  private final byte[] bytes;
  private final Message message;
  private int at;
  private boolean lastStringEscaped;

  private JsonScanner(byte[] bytes) {
    this.bytes = bytes;
    message = new Message(bytes, JsonStrings::encode, null);
  }

  static Message scan(byte[] bytes, FieldTree fields) {
    JsonScanner scanner = new JsonScanner(bytes);
    if (bytes.length >= 3 && Arrays.equals(bytes, 0, 3, BYTE_ORDER_MARK, 0, 3)) {
      scanner.at = 3;
    }
    if (scanner.nextToken() != '{') {
      throw new BadRecordException(
          Cause.UNREADABLE, "not a JSON object; for plain text, set input.text-topics");
    }
    scanner.value(fields, 1);
    if (scanner.nextToken() != -1) {
      throw scanner.malformed();
    }
    return scanner.message;
  }

  private void value(FieldTree field, int depth) {
    int first = nextToken();
    int start = at;
    switch (first) {
      case '{' -> object(field, depth);
      case '[' -> array(field, depth);
      case '"' -> {
        skipString();
        if (field.isMapped()) {
          message.foundString(field, lastString(start), start, at);
        }
      }
      case 'n' -> {
        word("null");
        message.foundNothing(field);
      }
      case 't', 'f' -> {
        word(first == 't' ? "true" : "false");
        message.foundOther(field);
      }
      default -> {
        skipNumber();
        if (field.isMapped()) {
          message.foundScalar(field, Utf8.decode(bytes, start, at));
        }
      }
    }
  }

  private void object(FieldTree field, int depth) {
    message.foundObject(field);
    if (opensEmpty('}', depth)) {
      return;
    }
    do {
      if (nextToken() != '"') {
        throw malformed();
      }
      int start = at;
      skipString();
      FieldTree child =
          lastStringEscaped
              ? field.child(lastString(start))
              : field.child(bytes, start + 1, at - 1);
      expect(':');
      value(child, depth + 1);
    } while (takeToken(','));
    expect('}');
  }

  private void array(FieldTree field, int depth) {
    if (opensEmpty(']', depth)) {
      message.foundNothing(field);
      return;
    }
    do {
      value(field, depth + 1);
    } while (takeToken(','));
    expect(']');
  }

  private boolean opensEmpty(char closer, int depth) {
    if (depth > MAX_DEPTH) {
      throw new BadRecordException(Cause.UNREADABLE, "the JSON nests deeper than " + MAX_DEPTH);
    }
    at++;
    return takeToken(closer);
  }

  private void skipString() {
    int start = ++at;
    lastStringEscaped = false;
    boolean ascii = true;
    for (int c = nextUnusual(); c != '"'; c = ascii ? nextUnusual() : peek()) {
      if (c < ' ') {
        throw malformed();
      }
      at++;
      if (c == '\\') {
        skipEscape();
      } else if (c >= 0x80) {
        ascii = false;
      }
    }
    if (!ascii) {
      Utf8.decode(bytes, start, at);
    }
    at++;
  }

  /** Passes over a string's plain ASCII, eight bytes at a time, and returns the next byte. */
  private int nextUnusual() {
    int i = at;
    for (; i <= bytes.length - Long.BYTES; i += Long.BYTES) {
      long eight = (long) EIGHT_BYTES.get(bytes, i);
      // Each subtraction sets the top bit of a byte that it looks for. A borrow can set others,
      // but only after the first.
      long quotes = (eight ^ (EACH_BYTE * '"')) - EACH_BYTE;
      long backslashes = (eight ^ (EACH_BYTE * '\\')) - EACH_BYTE;
      long controls = eight - EACH_BYTE * ' ';
      long unusual = (eight | quotes | backslashes | controls) & (EACH_BYTE << 7);
      if (unusual != 0) {
        i += Long.numberOfTrailingZeros(unusual) / Byte.SIZE;
        break;
      }
    }
    at = i;
    return peek();
  }

  private void skipEscape() {
    lastStringEscaped = true;
    if (take('u')) {
      for (int end = at + 4; at < end; at++) {
        if (!HexFormat.isHexDigit(peek())) {
          throw malformed();
        }
      }
    } else if (JsonStrings.ESCAPES.indexOf(peek()) >= 0) {
      at++;
    } else {
      throw malformed();
    }
  }

  private String lastString(int start) {
    String literal = new String(bytes, start + 1, at - start - 2, UTF_8);
    return lastStringEscaped ? JsonStrings.unescape(literal) : literal;
  }

  private void skipNumber() {
    take('-');
    if (!take('0')) {
      skipDigits();
    }
    if (take('.')) {
      skipDigits();
    }
    if (take('e') || take('E')) {
      if (!take('+')) {
        take('-');
      }
      skipDigits();
    }
  }

  private void skipDigits() {
    int start = at;
    while (peek() >= '0' && peek() <= '9') {
      at++;
    }
    if (at == start) {
      throw malformed();
    }
  }

  private void word(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (!take(word.charAt(i))) {
        throw malformed();
      }
    }
  }

  private void expect(char token) {
    if (!takeToken(token)) {
      throw malformed();
    }
  }

  private boolean takeToken(char token) {
    return nextToken() == token && take(token);
  }

  private boolean take(char c) {
    if (peek() != c) {
      return false;
    }
    at++;
    return true;
  }

  /** Passes over white space and returns the byte after it. */
  private int nextToken() {
    int c = peek();
    while (c == ' ' || c == '\n' || c == '\r' || c == '\t') {
      at++;
      c = peek();
    }
    return c;
  }

  /** Returns the next byte, or -1 at the end. */
  private int peek() {
    return at < bytes.length ? bytes[at] & 0xff : -1;
  }

  private BadRecordException malformed() {
    return new BadRecordException(Cause.UNREADABLE, "not valid JSON at byte " + at);
  }
}
