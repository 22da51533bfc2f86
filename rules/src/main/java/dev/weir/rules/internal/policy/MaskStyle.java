package dev.weir.rules.internal.policy;

import dev.weir.filter.Mask;
import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Values;

/** The masks that a setting or a policy can name. */
final class MaskStyle {
  private static final int MAX_SYMBOL = 16;
  private static final int MAX_FIXED = 200;

  private MaskStyle() {}

  static Mask parse(String text) {
    int colon = text.indexOf(':');
    String argument = text.substring(colon + 1);
    return switch (Values.word(colon < 0 ? text : text.substring(0, colon + 1))) {
      case "stars" -> Mask.character("*");
      case "label" -> Mask.label();
      case "grawlix" -> Mask.grawlix();
      case "keep-first" -> Mask.keeping("*", true, false);
      case "keep-last" -> Mask.keeping("*", false, true);
      case "keep-ends" -> Mask.keeping("*", true, true);
      case "character:" -> Mask.character(sized(Values.trim(argument), 1, MAX_SYMBOL));
      case "fixed:" -> Mask.fixed(sized(argument, 0, MAX_FIXED));
      default ->
          throw new BadInputException(
              Printable.quote(text)
                  + " is not one of stars, character:X, fixed:TEXT, label, grawlix, keep-first,"
                  + " keep-last, keep-ends");
    };
  }

  private static String sized(String text, int least, int most) {
    if (text.length() < least || text.length() > most) {
      throw new BadInputException(
          "give from " + least + " to " + most + " characters after the colon");
    }
    return text;
  }
}
