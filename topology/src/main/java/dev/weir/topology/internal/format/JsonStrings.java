package dev.weir.topology.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/** Turns a JSON string literal that {@link JsonScanner} has checked into text, and back. */
final class JsonStrings {
  /** What may follow a backslash, {@code u} aside. */
  static final String ESCAPES = "\"\\/bfnrt";

  private static final String ESCAPED = "\"\\/\b\f\n\r\t";

  private JsonStrings() {}

  static String unescape(String literal) {
    StringBuilder text = new StringBuilder(literal.length());
    int copied = 0;
    for (int at = literal.indexOf('\\'); at >= 0; at = literal.indexOf('\\', copied)) {
      text.append(literal, copied, at).append(meaning(literal, at));
      copied = end(literal, at);
    }
    return text.append(literal, copied, literal.length()).toString();
  }

  /** Writes a literal that escapes characters as the one that it replaces did. */
  static byte[] encode(String text, byte[] source, Message.Text replaced) {
    String old = new String(source, replaced.start(), replaced.end() - replaced.start(), UTF_8);
    if (old.indexOf('\\') < 0 && isPlain(text)) {
      return ('"' + text + '"').getBytes(UTF_8);
    }
    Map<Character, String> spellings = new HashMap<>();
    for (int at = old.indexOf('\\'); at >= 0; at = old.indexOf('\\', end(old, at))) {
      spellings.putIfAbsent(meaning(old, at), old.substring(at, end(old, at)));
    }
    StringBuilder literal = new StringBuilder(old.length()).append('"');
    for (int i = 0; i < text.length(); ) {
      int point = text.codePointAt(i);
      boolean escape = needsEscape(point);
      int end = i + Character.charCount(point);
      // The halves of a pair are escaped together or not at all.
      escape |=
          !spellings.isEmpty()
              && spellings.containsKey(text.charAt(i))
              && spellings.containsKey(text.charAt(end - 1));
      for (; i < end; i++) {
        char c = text.charAt(i);
        if (escape) {
          literal.append(spellings.computeIfAbsent(c, JsonStrings::spelling));
        } else {
          literal.append(c);
        }
      }
    }
    return literal.append('"').toString().getBytes(UTF_8);
  }

  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (needsEscape(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  private static boolean needsEscape(int point) {
    return point < ' '
        || point == '"'
        || point == '\\'
        || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE);
  }

  private static String spelling(char c) {
    int known = ESCAPED.indexOf(c);
    return known >= 0 ? "\\" + ESCAPES.charAt(known) : "\\u" + HexFormat.of().toHexDigits(c);
  }

  private static char meaning(String literal, int backslash) {
    char kind = literal.charAt(backslash + 1);
    return kind == 'u'
        ? (char) HexFormat.fromHexDigits(literal, backslash + 2, backslash + 6)
        : ESCAPED.charAt(ESCAPES.indexOf(kind));
  }

  private static int end(String literal, int backslash) {
    return backslash + (literal.charAt(backslash + 1) == 'u' ? 6 : 2);
  }
}
