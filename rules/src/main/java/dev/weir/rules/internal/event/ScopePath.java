package dev.weir.rules.internal.event;

import dev.weir.rules.internal.text.BadInputException;
import dev.weir.rules.internal.text.Printable;
import dev.weir.rules.internal.text.Values;
import java.util.StringJoiner;

/** The names of scopes: {@code acme/general}, or the empty path for everywhere. */
public final class ScopePath {
  public static final int MAX_LENGTH = 256;
  public static final int MAX_DEPTH = 16;

  private ScopePath() {}

  /** Returns the path without stray spaces and slashes. Letter case counts. */
  public static String parse(String text) {
    StringJoiner path = new StringJoiner("/");
    int depth = 0;
    for (String part : text.split("/", -1)) {
      String name = Values.trim(part);
      if (name.equals("*")) {
        throw new BadInputException(
            Printable.quote(text) + " has a wildcard; a scope already covers all that is under it");
      }
      if (!name.isEmpty()) {
        path.add(name);
        depth++;
      }
    }
    if (path.length() > MAX_LENGTH || depth > MAX_DEPTH) {
      throw new BadInputException(
          "%s is too long; use up to %d characters in up to %d parts"
              .formatted(Printable.quote(text), MAX_LENGTH, MAX_DEPTH));
    }
    return path.toString();
  }

  /** Returns whether {@code path} is {@code outer} or lies under it. */
  public static boolean isWithin(String path, String outer) {
    return outer.isEmpty()
        || (path.startsWith(outer)
            && (path.length() == outer.length() || path.charAt(outer.length()) == '/'));
  }
}
