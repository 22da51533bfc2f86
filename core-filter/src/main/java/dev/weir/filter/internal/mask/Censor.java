package dev.weir.filter.internal.mask;

import dev.weir.filter.Action;
import dev.weir.filter.Mask;
import dev.weir.filter.Match;
import java.util.List;

/** Writes a text with its matches masked, and everything else as it was. */
public final class Censor {
  private Censor() {}

  /** The matches are in the order of the text, and may overlap. */
  public static String apply(CharSequence text, List<Match> matches, Mask mask, boolean strip) {
    String whole = text.toString();
    StringBuilder out = new StringBuilder(whole.length());
    int copied = 0;
    for (int i = 0; i < matches.size(); i++) {
      Match match = matches.get(i);
      if (match.action().compareTo(Action.MASK) < 0 || match.end() <= copied) {
        continue;
      }
      if (match.start() < copied) {
        String rest = whole.substring(copied, match.end());
        match =
            new Match(match.rule(), rest, copied, match.end(), match.action(), match.disguises());
      }
      String replacement = match.rule().replacement();
      // Appending a part of a string copies it a character at a time; a whole one is a block copy.
      out.append(whole.substring(copied, match.start()));
      out.append(replacement != null ? replacement : mask.apply(match));
      copied = match.end();
    }
    out.append(whole.substring(copied));
    return strip ? withoutControls(out) : out.toString();
  }

  public static boolean hasControls(CharSequence text) {
    for (int at = 0; at < text.length(); ) {
      int codePoint = Character.codePointAt(text, at);
      if (isControl(codePoint)) {
        return true;
      }
      at += Character.charCount(codePoint);
    }
    return false;
  }

  private static String withoutControls(CharSequence text) {
    StringBuilder out = new StringBuilder(text.length());
    text.codePoints().filter(c -> !isControl(c)).forEach(out::appendCodePoint);
    return out.toString();
  }

  /** Direction marks and isolates stay: right-to-left text needs them, and they reverse nothing. */
  private static boolean isControl(int c) {
    return (Character.isISOControl(c) && c != '\t' && c != '\n' && c != '\r')
        || (c >= 0x202A && c <= 0x202E)
        || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)
        || (c >= 0xFDD0 && c <= 0xFDEF)
        || (c & 0xFFFE) == 0xFFFE;
  }
}
