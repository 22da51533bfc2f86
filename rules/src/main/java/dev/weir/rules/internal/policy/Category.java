package dev.weir.rules.internal.policy;

import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Values;

/** The label by which a policy picks out rules. */
public final class Category {
  private static final int MAX_LENGTH = 64;

  private Category() {}

  /** Returns the label in lower case. It cannot hold the signs that policies are written with. */
  public static String parse(String text) {
    String label = Values.word(text);
    if (label.isEmpty()
        || label.length() > MAX_LENGTH
        || label.chars().anyMatch(c -> Character.isISOControl(c) || ",=*".indexOf(c) >= 0)) {
      throw new BadInputException(
          "%s is not a category; use up to %d characters, without , = or *"
              .formatted(Printable.quote(text), MAX_LENGTH));
    }
    return label;
  }
}
