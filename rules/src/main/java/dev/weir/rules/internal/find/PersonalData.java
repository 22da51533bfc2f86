package dev.weir.rules.internal.find;

import dev.weir.filter.Finder.Spans;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds addresses and phone numbers. Every repeat in these patterns is bounded, or possessive
 * behind a look-behind, so the time is linear; and most text is ruled out by a count before any is
 * run.
 */
final class PersonalData {
  /** Scripts without spaces are left out, or an address would take its sentence with it. */
  static final String LETTER = "\\p{IsLatin}\\p{IsCyrillic}\\p{IsGreek}";

  private static final String ATOM = "[" + LETTER + "0-9_%+-]";
  private static final Pattern EMAIL =
      Pattern.compile(
          "(?<!"
              + ATOM
              + ")"
              + ATOM
              + "++(?:[.']"
              + ATOM
              + "++){0,8}+@"
              + ("(?:[" + LETTER + "0-9-]{1,63}+\\.){1,8}[" + LETTER + "]{2,24}+"));

  private static final String INTERNATIONAL = "(?:\\(?\\+|00) ?[1-9](?:[ .()-]{0,3}\\d){7,14}";
  private static final String NORTH_AMERICAN =
      "(?:1[ .-]?)?(?:\\([2-9]\\d\\d\\)|[2-9]\\d\\d)[ .-]?\\d{3}[ .-]?\\d{4}";
  private static final String WITH_TRUNK_ZERO =
      "(?!\\d\\d[./-]\\d\\d[./-](?:19|20)?\\d\\d(?![./-]?\\d))\\(?0[1-9](?:[ ./()-]{0,2}\\d){7,10}";
  private static final Pattern PHONE =
      Pattern.compile(
          "(?<![\\w+#$€£=]|\\d[.,/-])"
              + ("(?:" + INTERNATIONAL + "|" + NORTH_AMERICAN + "|" + WITH_TRUNK_ZERO + ")")
              + "(?!\\w|[.,:-]\\d)");

  private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|[01]?\\d?\\d)";
  private static final Pattern IPV4 =
      Pattern.compile("(?<!\\w|\\d\\.)(?:" + OCTET + "\\.){3}" + OCTET + "(?!\\w|\\.\\d)");
  private static final String GROUP = "\\p{XDigit}{1,4}";
  private static final String GROUPS = GROUP + "(?::" + GROUP + "){0,6}";
  private static final Pattern IPV6 =
      Pattern.compile(
          "(?<!\\w|\\b\\p{XDigit}{1,4}:)(?=[a-fA-F:]{0,38}\\d)"
              + ("(?:(?:" + GROUP + ":){7}" + GROUP)
              + ("|(?=\\p{XDigit}{4})" + GROUPS + "::(?:" + GROUPS + ")?)")
              + "(?!\\w|:\\w)");

  private PersonalData() {}

  static void emailAddresses(CharSequence text, Spans spans) {
    if (count(text, '@', '@') > 0) {
      report(EMAIL, text, spans);
    }
  }

  static void phoneNumbers(CharSequence text, Spans spans) {
    if (count(text, '0', '9') >= 8) {
      report(PHONE, text, spans);
    }
  }

  static void ipAddresses(CharSequence text, Spans spans) {
    if (count(text, '.', '.') >= 3 && count(text, '0', '9') >= 4) {
      report(IPV4, text, spans);
    }
    if (count(text, ':', ':') >= 2) {
      report(IPV6, text, spans);
    }
  }

  static int count(CharSequence text, char lowest, char highest) {
    int count = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      count += c >= lowest && c <= highest ? 1 : 0;
    }
    return count;
  }

  private static void report(Pattern pattern, CharSequence text, Spans spans) {
    Matcher matcher = pattern.matcher(text);
    while (matcher.find()) {
      spans.add(matcher.start(), matcher.end());
    }
  }
}
