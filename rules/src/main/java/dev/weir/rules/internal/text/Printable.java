package dev.weir.rules.internal.text;

/** Makes users' text safe to put on one line of a terminal or a log. */
public final class Printable {
  private static final int QUOTE_LIMIT = 60;

  private Printable() {}

  /** Spells out whatever could move the cursor, break the line or reverse what follows. */
  public static String line(String text) {
    return escape(text, false);
  }

  /** Like {@link #line}, but keeps tabs, which only ever move to the right. */
  public static String keepingTabs(String text) {
    return escape(text, true);
  }

  /** Puts the start of {@code text} in quotes, for an error message. */
  public static String quote(String text) {
    boolean cut = text.codePointCount(0, text.length()) > QUOTE_LIMIT;
    String shown = cut ? text.substring(0, text.offsetByCodePoints(0, QUOTE_LIMIT)) + "..." : text;
    return '"' + line(shown) + '"';
  }

  /** Returns whether {@code text} has half a surrogate pair, which no encoding can hold. */
  public static boolean hasHalfPair(String text) {
    return text.codePoints().anyMatch(Printable::isHalfPair);
  }

  static boolean isHalfPair(int codePoint) {
    return codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
  }

  private static String escape(String text, boolean keepTabs) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!steers(c) || (keepTabs && c == '\t')) {
        out.append(c);
      } else if (c == '\n') {
        out.append("\\n");
      } else {
        out.append(String.format("\\u%04x", (int) c));
      }
    }
    return out.toString();
  }

  private static boolean steers(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }
}
