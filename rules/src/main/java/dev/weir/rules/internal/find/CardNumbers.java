package dev.weir.rules.internal.find;

import dev.weir.filter.Finder.Spans;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds payment card numbers: 13 to 19 digits, whole or in the usual groups, that pass Luhn. */
final class CardNumbers {
  private static final int FEWEST_DIGITS = 13;
  private static final Pattern START = Pattern.compile("(?<!\\w|\\d[.,])[2-6]\\d{3}");

  // Tried in this order at each start, so that a security code after a card is not taken in.
  private static final List<Pattern> SHAPES =
      List.of(
          shape("\\d{13,19}"),
          shape("\\d{4}(?:_\\d{4}){3}"),
          shape("\\d{4}_\\d{6}_\\d{4,5}"),
          shape("\\d{4}(?:_\\d{4}){2,3}_\\d{1,3}"));

  private CardNumbers() {}

  private static Pattern shape(String groups) {
    return Pattern.compile(groups.replace("_", "[ .\\u00a0-]{1,3}") + "(?!\\w)");
  }

  static void find(CharSequence text, Spans spans) {
    if (PersonalData.count(text, '0', '9') < FEWEST_DIGITS) {
      return;
    }
    Matcher start = START.matcher(text);
    for (int from = 0; start.find(from); ) {
      int end = cardEnd(text, start.start());
      if (end > 0) {
        spans.add(start.start(), end);
      }
      from = Math.max(end, start.end());
    }
  }

  private static int cardEnd(CharSequence text, int start) {
    for (Pattern shape : SHAPES) {
      Matcher card = shape.matcher(text).region(start, text.length());
      if (card.lookingAt() && passesLuhn(card.group())) {
        return card.end();
      }
    }
    return -1;
  }

  private static boolean passesLuhn(String number) {
    int sum = 0;
    boolean doubled = false;
    for (int i = number.length() - 1; i >= 0; i--) {
      int digit = number.charAt(i) - '0';
      if (digit >= 0 && digit <= 9) {
        sum += doubled ? digit * 2 % 10 + digit / 5 : digit;
        doubled = !doubled;
      }
    }
    return sum % 10 == 0;
  }
}
