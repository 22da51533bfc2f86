package dev.weir.rules.internal.text;

import static dev.weir.rules.internal.text.Printable.quote;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads single values as people type them. A bad one throws {@link BadInputException}. */
public final class Values {
  private static final Pattern DURATION = Pattern.compile("(\\d{1,9}) *(ms|s|m|h|d)");
  private static final Pattern SIZE = Pattern.compile("(\\d{1,9}) *(|b|kib|mib|gib)");

  private Values() {}

  /** Strips white space, no-break spaces and stray byte-order marks from both ends. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isPadding(text.charAt(start))) {
      start++;
    }
    while (end > start && isPadding(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isPadding(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b;
  }

  /** Trims {@code text} and puts it in lower case. */
  public static String word(String text) {
    return trim(text).toLowerCase(Locale.ROOT);
  }

  /** Reduces a heading to its letters and digits, so {@code Expires At} is {@code expiresat}. */
  public static String heading(String text) {
    StringBuilder name = new StringBuilder();
    word(text).codePoints().filter(Character::isLetterOrDigit).forEach(name::appendCodePoint);
    return name.toString();
  }

  public static boolean flag(String text) {
    return switch (word(text)) {
      case "true", "yes", "y", "on", "1" -> true;
      case "false", "no", "n", "off", "0" -> false;
      default -> throw new BadInputException(quote(text) + " is neither true nor false");
    };
  }

  public static int integer(String text, int least, int most) {
    String expected = quote(text) + " is not a whole number from " + least + " to " + most;
    int value;
    try {
      value = Integer.parseInt(trim(text));
    } catch (NumberFormatException e) {
      throw new BadInputException(expected, e);
    }
    if (value < least || value > most) {
      throw new BadInputException(expected);
    }
    return value;
  }

  /** Reads {@code 250ms}, {@code 30s}, {@code 5m}, {@code 2h} or {@code 7d}. */
  public static Duration duration(String text) {
    Matcher parts = DURATION.matcher(word(text));
    if (!parts.matches()) {
      throw new BadInputException(
          quote(text) + " is not a duration such as 250ms, 30s, 5m, 2h or 7d");
    }
    long amount = Long.parseLong(parts.group(1));
    return switch (parts.group(2)) {
      case "ms" -> Duration.ofMillis(amount);
      case "s" -> Duration.ofSeconds(amount);
      case "m" -> Duration.ofMinutes(amount);
      case "h" -> Duration.ofHours(amount);
      default -> Duration.ofDays(amount);
    };
  }

  /** Reads a number of bytes: {@code 512}, {@code 64KiB}, {@code 16MiB} or {@code 1GiB}. */
  public static long size(String text) {
    Matcher parts = SIZE.matcher(word(text));
    if (!parts.matches()) {
      throw new BadInputException(quote(text) + " is not a size such as 512, 64KiB or 16MiB");
    }
    int shift =
        switch (parts.group(2)) {
          case "kib" -> 10;
          case "mib" -> 20;
          case "gib" -> 30;
          default -> 0;
        };
    return Long.parseLong(parts.group(1)) << shift;
  }

  /** Splits at commas, trims each item and drops the empty ones. */
  public static List<String> list(String text) {
    List<String> items = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      if (!trim(item).isEmpty()) {
        items.add(trim(item));
      }
    }
    return List.copyOf(items);
  }

  /** Reads the constant whose {@link #name} is {@code text}, in any letter case. */
  public static <E extends Enum<E>> E choice(String text, Class<E> type) {
    String typed = word(text).replace('_', '-');
    List<String> names = new ArrayList<>();
    for (E constant : type.getEnumConstants()) {
      String name = name(constant);
      if (name.equals(typed)) {
        return constant;
      }
      names.add(name);
    }
    throw new BadInputException(quote(text) + " is not one of " + String.join(", ", names));
  }

  /** Returns a constant as users write it: {@code HIGH_RECALL} is {@code high-recall}. */
  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
